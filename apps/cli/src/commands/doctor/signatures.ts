import { secp256k1 } from '@aloft/firehose'
import { type Finding, ok, warning } from './finding.js'

export function checkSignatures({ engine } = secp256k1): Finding {
  if (engine === 'native') return ok('The relay checks signatures with native libsecp256k1.')
  return warning(
    `There is no native libsecp256k1 for ${process.platform} on ${process.arch}, so the relay checks signatures in WebAssembly, four times more slowly.`,
    "For a busy relay, use Aloft's container image, which has a native build.",
  )
}
