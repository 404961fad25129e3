// Copies the CLI and all that it needs at run time out of the workspace, as plain folders.
// A package cannot carry the workspace's lockfile, overrides or symbolic links, so it carries their
// result. `pnpm deploy` would also bring every optional peer that the workspace has, such as vitest.
import { copyFileSync, existsSync, mkdirSync, readdirSync, realpathSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { manifestOf, root } from './runtime.js'

const cli = join(root, 'apps/cli')
const UNUSED_FILE = /^\.|\.([cm]?ts|tsx|map|md|tsbuildinfo|flow|c|cc|cpp|h|hpp)$/
/** Within a package: its own dependencies, its tests and docs, and a build that only bundlers read. */
const UNUSED_FOLDER = /^(node_modules|\.turbo|tests?|docs|examples?|benchmarks?|build\/esnext)$/
/** Aloft does not run on Windows. */
const WINDOWS_BINARY = /^prebuilds\/win32-/
/** Builds for browsers, and programs of a package's own that its main module does not load. */
const UNUSED_IN_PACKAGE = {
  '@did-plc/server': /^dist\/(bin\.js|db)$/,
  '@zip.js/zip.js': /^dist$/,
  axios: /^dist\/(?!node)/,
  handlebars: /^dist\/(?!cjs)/,
}
/** Dependencies that only a package's command line loads. */
const UNUSED_DEPENDENCIES = {
  '@atproto/lex': ['@atproto/lex-builder', '@atproto/lex-installer', 'yargs'],
  handlebars: ['uglify-js'],
}
/** The library's types lead into these packages and their dependencies. */
const TYPED = ['@aloft/api', '@aloft/permissions', '@aloft/service-directory', '@atproto/api']
const TYPES_FILE = /\.d\.[cm]?ts$/
const LEGAL_FILE = /^(licen[cs]e|notice|copying)/i

/** Fills `target` with `cli` and its `node_modules`. */
export function bundle(target) {
  rmSync(target, { recursive: true, force: true })
  const typed = typedPackages()
  for (const [folder, source] of layOut(target))
    copyPackage(source, folder, {
      unused: UNUSED_IN_PACKAGE[manifestOf(source).name],
      withTypes: typed.has(source),
    })
}

function typedPackages() {
  const typed = new Set(TYPED.map((name) => sourceOf(name, cli)))
  for (const source of typed)
    for (const name of dependenciesOf(source)) typed.add(sourceOf(name, source) ?? source)
  return typed.add(cli)
}

function sourceOf(name, from) {
  const installed = placesFor(name, from).find(existsSync)
  return installed && realpathSync(installed)
}

/**
 * Maps each folder of the bundle to its source. A package goes as high as it can without hiding
 * another version from a package that needs that. Node also looks in `@scope/node_modules`, so the
 * packages of one scope can share a version that differs from the one on top.
 */
function layOut(target) {
  // The package's own dependencies are per platform, so npm must choose among them.
  const leftToNpm = manifestOf(root).optionalDependencies
  const layout = new Map([[join(target, 'cli'), cli]])
  /** Places that Node looks in before it finds a package, and that must stay empty. */
  const passed = new Set()
  // Iterating over a growing map is breadth first, so the nearest dependencies go on top.
  for (const [folder, source] of layout) {
    for (const name of dependenciesOf(source)) {
      const wanted = sourceOf(name, source)
      if (!wanted || name in leftToNpm) continue
      const places = placesFor(name, folder, target)
      const visible = places.find((place) => layout.has(place))
      const nearerThan = (place) => (place ? places.slice(0, places.indexOf(place)) : places)
      const chosen =
        layout.get(visible) === wanted
          ? visible
          : nearerThan(visible).findLast((place) => !passed.has(place))
      layout.set(chosen, wanted)
      for (const place of nearerThan(chosen)) passed.add(place)
    }
  }
  return layout
}

function dependenciesOf(folder) {
  const manifest = manifestOf(folder)
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = manifest
  const peers = Object.keys(peerDependencies ?? {}).filter(
    (name) => !peerDependenciesMeta?.[name]?.optional,
  )
  return [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers].filter(
    (name) => !name.startsWith('@types/') && !UNUSED_DEPENDENCIES[manifest.name]?.includes(name),
  )
}

/** Where Node looks for `name` from `folder`, nearest first, as far up as `top`. */
function placesFor(name, folder, top = '/') {
  const here = basename(folder) === 'node_modules' ? [] : [join(folder, 'node_modules', name)]
  return folder === top ? here : [...here, ...placesFor(name, dirname(folder), top)]
}

function copyPackage(from, to, options, folder = '') {
  const { unused, withTypes } = options
  mkdirSync(join(to, folder), { recursive: true })
  for (const entry of readdirSync(join(from, folder), { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (unused?.test(path) || WINDOWS_BINARY.test(path)) continue
    if (entry.isDirectory()) {
      if (!UNUSED_FOLDER.test(path)) copyPackage(from, to, options, path)
    } else if (
      LEGAL_FILE.test(entry.name) ||
      (withTypes && TYPES_FILE.test(entry.name)) ||
      !UNUSED_FILE.test(entry.name)
    ) {
      copyFileSync(join(from, path), join(to, path))
    }
  }
}
