// Checks which project and folder may import which. It reads only sources, so it needs no build.
import { globSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join } from 'node:path'
import { parseSync } from 'oxc-parser'
import { fail, manifestOf, root } from './runtime.js'

const TEST_FILE = /\.(test|fixture)\.tsx?$/
/** It starts the services and the stand-ins, so it alone may import them. */
const CLI = 'apps/cli'
/** Vite builds its dependencies into it, so none is needed at run time. */
const WEB = 'apps/web'

const isApp = (folder) => folder?.startsWith('apps/')
const isStandIn = (folder) => folder?.startsWith('packages/dev/')

/** Each rule takes one import, and says what is wrong with it. */
const RULES = [
  ({ from, to }) =>
    isApp(from) &&
    from !== CLI &&
    isApp(to) &&
    to !== from &&
    'only the CLI may import another app',
  ({ from, to }) => !isApp(from) && isApp(to) && 'a package may not import an app',
  ({ from, to, inTest }) =>
    !inTest &&
    from !== CLI &&
    !isStandIn(from) &&
    isStandIn(to) &&
    'production code may not import packages/dev',
  ({ from, specifier, inTest }) =>
    !inTest &&
    from === 'packages/api' &&
    isBuiltin(specifier) &&
    'packages/api runs in browsers, and may use no Node API',
  ({ from, specifier, inTest, typesOnly, manifest }) =>
    !inTest &&
    !typesOnly &&
    from !== WEB &&
    manifest.devDependencies?.[packageOf(specifier)] &&
    'a devDependency is not there at run time',
]

/** What breaks the rules in the workspace at `cwd`, a line for each. */
export function checkImports(cwd) {
  const projects = globSync('{apps,packages,packages/dev}/*/package.json', { cwd })
    .map(dirname)
    .map((folder) => ({ folder, manifest: manifestOf(join(cwd, folder)) }))
  const ownerOf = ({ path, specifier }) =>
    projects.find(({ folder, manifest }) =>
      path ? path.startsWith(`${folder}/`) : manifest.name === packageOf(specifier),
    )?.folder

  return projects.flatMap(({ folder, manifest }) => {
    const imports = globSync(`${folder}/src/**/*.{ts,tsx}`, { cwd })
      .sort()
      .flatMap((file) => importsOf(cwd, file))
      .map((found) => ({ ...found, manifest, from: folder, to: ownerOf(found) }))
    const broken = imports.flatMap((found) =>
      RULES.map((rule) => rule(found))
        .filter(Boolean)
        .map((reason) => `${describe(found)}: ${reason}`),
    )
    const own = imports.filter(({ path, to, inTest }) => path && to === folder && !inTest)
    return [...broken, ...folderCycles(own)]
  })
}

function importsOf(cwd, file) {
  const source = readFileSync(join(cwd, file), 'utf8')
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module
  const found = [
    ...staticImports.map(({ moduleRequest, start }) => [moduleRequest.value, start]),
    ...staticExports.flatMap(({ entries: [first], start }) =>
      first?.moduleRequest ? [[first.moduleRequest.value, start]] : [],
    ),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => [
      source.slice(start + 1, end - 1),
      start,
    ]),
  ]
  return found.map(([specifier, start]) => ({
    file,
    specifier,
    path: specifier.startsWith('.') ? join(dirname(file), specifier) : undefined,
    // `import { type A }` still loads the module.
    typesOnly: /^(import|export) type /.test(source.slice(start, start + 12)),
    inTest: TEST_FILE.test(file),
  }))
}

/** Cycles among folders that lie side by side, at any depth. */
function folderCycles(imports) {
  const graph = new Map()
  for (const found of imports) {
    const [from, to] = whereTheyPart(found.file, found.path)
    if (from.endsWith('/') && to.endsWith('/'))
      graph.set(from, (graph.get(from) ?? new Map()).set(to, found))
  }
  const reported = new Set()
  return [...graph.keys()].flatMap((folder) => {
    const cycle = !reported.has(folder) && shortestCycle(graph, folder)
    if (!cycle) return []
    for (const { file, path } of cycle) reported.add(whereTheyPart(file, path)[0])
    return [`${folder} is in a cycle:`, ...cycle.map(describe)].join('\n  ')
  })
}

/** The two entries of the deepest common folder that hold these paths. A folder ends in a slash. */
function whereTheyPart(...paths) {
  const [a, b] = paths.map((path) => path.split(/(?<=\/)/))
  const depth = a.findIndex((name, at) => name !== b[at]) + 1
  return [a, b].map((names) => names.slice(0, depth).join(''))
}

function shortestCycle(graph, start) {
  const trails = new Map([[start, []]])
  for (const [node, trail] of trails) {
    for (const [next, found] of graph.get(node) ?? []) {
      if (next === start) return [...trail, found]
      if (!trails.has(next)) trails.set(next, [...trail, found])
    }
  }
}

function packageOf(specifier) {
  return /^(@[^/]+\/)?[^/]*/.exec(specifier)[0]
}

function describe({ file, specifier }) {
  return `${file} imports ${specifier}`
}

if (import.meta.main) {
  const problems = checkImports(root)
  if (problems.length > 0) fail(problems.join('\n'))
}
