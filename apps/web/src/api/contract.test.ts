import { execFile } from 'node:child_process'
import { cp, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'

const root = join(import.meta.dirname, '../../../..')
const web = join(root, 'apps/web')

/**
 * What the app's type check prints against a copy of the contract, which `change` may edit or add
 * files to. To be quick, it covers one component and what that imports.
 */
async function typeErrors(change) {
  const folder = await mkdtemp(join(tmpdir(), 'aloft-contract-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  await cp(join(root, 'packages/api/src'), join(folder, 'api'), { recursive: true })
  await symlink(join(root, 'packages/api/node_modules'), join(folder, 'api/node_modules'))
  await symlink(join(web, 'node_modules'), join(folder, 'node_modules'))
  const paths = { '@aloft/api': ['./api/index.ts'], '@aloft/api/*': ['./api/*/index.ts'] }
  const config = {
    extends: join(web, 'tsconfig.json'),
    compilerOptions: { rootDir: '/', paths },
    include: [join(web, 'src/dashboard/setup.tsx'), '*.tsx'],
  }
  await writeFile(join(folder, 'tsconfig.json'), JSON.stringify(config))
  await change(folder)
  const tsc = join(root, 'node_modules/.bin/tsc')
  return promisify(execFile)(tsc, ['--project', folder], { cwd: web }).then(
    () => '',
    (error) => error.stdout || error.message,
  )
}

test('the contract as it is passes, and Paged and useRead refuse routes that do not fit', async () => {
  const uses = `
    import { provisioner } from '@aloft/api/provisioner'
    import { useRead } from '${web}/src/api/hooks.js'
    import { Paged } from '${web}/src/api/paged.js'

    void <Paged route={provisioner.invites}>{({ invites }) => invites.length}</Paged>
    // @ts-expect-error It has a query, but no cursor.
    void <Paged route={provisioner.usage}>{() => null}</Paged>
    // @ts-expect-error It has no query.
    void <Paged route={provisioner.backups}>{() => null}</Paged>
    // @ts-expect-error It needs params.
    void <Paged route={provisioner.adminAudit}>{() => null}</Paged>
    // @ts-expect-error It is a POST.
    useRead(provisioner.backUp)
  `
  expect(await typeErrors((folder) => writeFile(join(folder, 'uses.tsx'), uses))).toBe('')
})

test('renaming an output field fails the type check where the field is read', async () => {
  const errors = await typeErrors(async (folder) => {
    const file = join(folder, 'api/provisioner/pds.ts')
    await writeFile(file, (await readFile(file, 'utf8')).replace('waitingFor:', 'heldBecause:'))
  })
  expect(errors).toMatch(/dashboard\/setup\.tsx.*Property 'waitingFor' does not exist/)
})
