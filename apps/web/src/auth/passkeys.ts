import { gateway } from '@aloft/api/gateway'
import { startAuthentication, startRegistration } from '@simplewebauthn/browser'
import { api } from '../api/api.js'

export async function addPasskey(name: string, password: string): Promise<void> {
  // A wrong password must show before the device stores a passkey that the site would refuse.
  await api.call(gateway.confirmIdentity, { body: { password } })
  const optionsJSON = (await api.call(gateway.newPasskeyOptions)) as never
  const response = await startRegistration({ optionsJSON }).catch(explain)
  await api.call(gateway.addPasskey, { body: { response: { ...response }, name, password } })
}

export async function signInWithPasskey(): Promise<void> {
  const optionsJSON = (await api.call(gateway.passkeySignInOptions)) as never
  const response = await startAuthentication({ optionsJSON }).catch(explain)
  await api.call(gateway.signInWithPasskey, { body: { response: { ...response } } })
}

/** The browser's own messages quote the standard. */
function explain(cause: Error): never {
  const messages: Record<string, string> = {
    InvalidStateError: 'This device has a passkey for your account already.',
    NotAllowedError: 'No passkey was used: the request was cancelled, or took too long.',
  }
  throw new Error(messages[cause.name] ?? 'This browser cannot use a passkey on this site.', {
    cause,
  })
}
