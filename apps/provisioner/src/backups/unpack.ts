// `aloft backup open` for a file, under the path that earlier releases document.
import { describeError } from '@aloft/processes'
import { openBackup } from './open.js'

try {
  const [file, folder] = process.argv.slice(2)
  if (!file || !folder)
    throw new Error('Usage: SECRETS_KEY=… node unpack.js <id>.backup NEW_FOLDER')
  console.log(await openBackup(file, folder, process.env))
} catch (error) {
  console.error(describeError(error))
  process.exitCode = 1
}
