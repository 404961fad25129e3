import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { tempPath } from './stores.js'

export interface Certificate {
  key: string
  cert: string
  /** Holds `cert`, for settings that name an authority. */
  file: string
}

/** `names` is in OpenSSL's form, such as `DNS:pds.test,IP:127.0.0.1`. */
export function selfSigned(names: string, days = 90): Certificate {
  const [keyFile, file] = [tempPath(), tempPath()]
  const request = `req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=test -days ${days} -addext subjectAltName=${names}`
  execFileSync('openssl', [...request.split(' '), '-keyout', keyFile, '-out', file], {
    stdio: 'pipe',
  })
  return { key: readFileSync(keyFile, 'utf8'), cert: readFileSync(file, 'utf8'), file }
}
