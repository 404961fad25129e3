// For the container image: compiles secp256k1 into a bundle, unless its package has a build for this machine.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { root } from './runtime.js'

const requireIn = (folder) => createRequire(join(folder, 'package.json'))
const folderOf = (name, from) => dirname(requireIn(from).resolve(`${name}/package.json`))

const bundled = folderOf('secp256k1', resolve(process.argv[2], 'node_modules/@aloft/firehose'))
const prebuilds = join(bundled, 'prebuilds', `${process.platform}-${process.arch}`)
if (!existsSync(prebuilds)) {
  // The bundle leaves C sources out, so they come from the workspace.
  const source = folderOf('secp256k1', join(root, 'packages/firehose'))
  const work = mkdtempSync(join(tmpdir(), 'secp256k1-'))
  cpSync(source, work, { recursive: true })
  cpSync(folderOf('node-addon-api', source), join(work, 'node_modules/node-addon-api'), {
    recursive: true,
  })
  // Node's own headers and npm's own node-gyp, so that nothing is downloaded.
  const prefix = dirname(dirname(process.execPath))
  const gyp = join(prefix, 'lib/node_modules/npm/node_modules/node-gyp/bin/node-gyp.js')
  execFileSync(process.execPath, [gyp, 'rebuild', `--nodedir=${prefix}`], {
    cwd: work,
    stdio: 'inherit',
  })
  cpSync(join(work, 'build/Release/addon.node'), join(prebuilds, 'node.napi.node'))
  rmSync(work, { recursive: true })
}
// Fails the image's build unless the native code loads.
requireIn(bundled)('./bindings.js')
