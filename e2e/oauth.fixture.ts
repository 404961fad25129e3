export const PASSWORD = 'a long password'

export async function createAccount(pds, handle) {
  const response = await fetch(`${pds}/xrpc/com.atproto.server.createAccount`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ handle, password: PASSWORD, email: `${handle}@example.com` }),
  })
  if (!response.ok) throw new Error(await response.text())
  return response.json()
}

/** Goes through the PDS's sign-in and consent pages, and returns what the second one said. */
export async function consent(page, password = PASSWORD, button = 'Authorize') {
  await page.waitForURL(/\/oauth\/authorize\?/)
  const field = page.locator('input[name=password]')
  const decision = page.getByRole('button', { name: button, exact: true })
  await field.or(decision).first().waitFor()
  if (await field.isVisible()) {
    await field.fill(password)
    await page.getByRole('button', { name: 'Sign in', exact: true }).click()
  }
  await decision.waitFor()
  const text = await page.locator('body').innerText()
  await Promise.all([page.waitForEvent('domcontentloaded'), decision.click()])
  return text
}

/** Starts from a page of the gateway that has the handle form. */
export async function signInAs(page, handle, button?) {
  await page.getByLabel('Handle', { exact: true }).fill(handle)
  await page.getByRole('button', { name: /with your handle|Link this handle/ }).click()
  return consent(page, PASSWORD, button)
}

/** Calls the gateway from one of its pages, with that page's cookies. */
export function api(page, path, data?) {
  const init = data && {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(data),
  }
  return page.evaluate(async ([path, init]) => (await fetch(path, init)).json(), [path, init])
}
