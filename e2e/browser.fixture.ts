import { findTool, lacksTool } from '@aloft/testnet'
import axe from 'axe-core'
import { chromium } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
]

export const hasBrowser = !lacksTool('chromium')

export const browserTest = test.skipIf(!hasBrowser)

function launchBrowser() {
  return chromium.launch({
    executablePath: findTool('chromium'),
    args: [
      ...QUIET,
      // Without a graphics card, Chromium would emulate one at great cost.
      '--disable-gpu',
      '--disable-software-rasterizer',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    ],
  })
}

/**
 * A page in a new profile, closed when the test ends. The test fails if a script throws, or if a
 * page under `baseURL` breaks its Content-Security-Policy.
 */
export async function openPage(baseURL, options = {}) {
  const browser = await launchBrowser()
  const page = await browser.newPage({
    baseURL,
    viewport: { width: 1280, height: 800 },
    ...options,
  })
  page.setDefaultTimeout(45_000)
  const faults = []
  const note = (text) => page.url().startsWith(baseURL) && faults.push(text)
  page.on('pageerror', (error) => note(error.stack))
  page.on(
    'console',
    (message) => /Content.Security.Policy/.test(message.text()) && note(message.text()),
  )
  // Chromium logs nothing for a refused `eval` whose error the script catches.
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', ({ blockedURI, sourceFile }) =>
      console.error(`The Content-Security-Policy refused ${blockedURI} in ${sourceFile}`),
    ),
  )
  onTestFinished(async () => {
    await browser.close()
    expect(faults).toEqual([])
  })
  return page
}

/** The page as it stands has one `h1`, fits its window, and has nothing that axe calls serious. */
export async function expectAccessible(page) {
  await page.locator('h1').first().waitFor()
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
  const found = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false })
    return {
      headings: document.querySelectorAll('h1').length,
      overflows: document.documentElement.scrollWidth > window.innerWidth,
      violations: violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
        ),
    }
  })
  expect(found, page.url()).toEqual({ headings: 1, overflows: false, violations: [] })
}

/** Once loaded: light on a laptop, and dark on a phone. */
export async function expectSound(page) {
  await page.waitForFunction(
    () => document.querySelector('h1') && !document.querySelector('.skeleton'),
  )
  for (const [width, colorScheme] of [
    [390, 'dark'],
    [1280, 'light'],
  ]) {
    await page.setViewportSize({ width, height: 800 })
    await page.emulateMedia({ colorScheme })
    await expectAccessible(page)
  }
}

/** Opens each tab in turn. None may show an error. */
export async function expectSoundTabs(page, name) {
  const tabs = page.getByRole('navigation', { name, exact: true }).getByRole('link')
  await tabs.first().waitFor()
  for (const tab of await tabs.all()) {
    await tab.click()
    await expectSound(page)
    expect(await page.getByRole('alert').allTextContents()).toEqual([])
  }
}
