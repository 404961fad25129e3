import { lostFields } from './shapes.fixture.js'

export const SERVICES = ['gateway', 'billing', 'provisioner', 'relay', 'indexer']

/** The routes that a running network's services list in their OpenAPI documents. */
export async function routesOf({ urls }) {
  const routes = []
  for (const service of SERVICES) {
    const { paths } = await (await fetch(`${urls[service] ?? urls.web}/openapi.json`)).json()
    for (const [path, operations] of Object.entries(paths)) {
      const pattern = path.replace('{*}', '.*').replaceAll(/\{\w+\}/g, '[^/?]+')
      for (const method of Object.keys(operations))
        routes.push({ service, method: method.toUpperCase(), path, pattern })
    }
  }
  return routes
}

function reaches(call, { service, method, path, pattern }) {
  // The gateway passes customers' calls on under the same path.
  const isPassedOn = call.service === 'gateway' && path.startsWith('/api/')
  return (
    (call.service === service || isPassedOn) &&
    call.method === method &&
    new RegExp(`^${pattern}(\\?|$)`).test(call.path)
  )
}

export function uncalled(routes, calls) {
  return routes
    .filter((route) => !calls.some((call) => reaches(call, route)))
    .map(({ service, method, path }) => `${service} ${method} ${path}`)
}

/** Compares the answers of each route, for each status and error name that the release gave. */
export function lostAnswers(routes, oldCalls, newCalls) {
  const exact = routes.filter(({ path }) => !path.includes('*'))
  const outcomeOf = (call) => {
    const path = exact.find((route) => reaches(call, route))?.path ?? call.path.split('?')[0]
    const error = call.status >= 400 ? ` ${call.body.error}` : ''
    return `${call.service} ${call.method} ${path} (${call.status}${error})`
  }
  const bodies = (calls = []) => calls.map(({ body }) => body)
  const now = Map.groupBy(newCalls, outcomeOf)
  return [...Map.groupBy(oldCalls, outcomeOf)].flatMap(([outcome, calls]) =>
    lostFields(bodies(calls), bodies(now.get(outcome))).map((loss) => `${outcome}: ${loss}`),
  )
}
