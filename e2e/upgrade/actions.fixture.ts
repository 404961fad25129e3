import { AtpAgent } from '@atproto/api'
import { expect, vi } from 'vitest'
import { PASSWORD } from '../oauth.fixture.js'
import { PATIENT } from './client.fixture.js'

export const NOTES = 'com.example.note'

/** A customer with a checkout open. The result is also their cookie jar. */
export async function signUp(client, name, plan) {
  const customer = { email: `${name}@example.com` }
  const web = client.gateway(customer)
  const { user } = await web.post('/api/auth/sign-up/email', { ...customer, password: PASSWORD })
  const { url } = await web.post('/api/checkout', { plan })
  return Object.assign(customer, { id: user.id, checkout: url })
}

export async function pay(url) {
  const body = new URLSearchParams({ outcome: 'paid' })
  expect((await fetch(url, { method: 'POST', body, redirect: 'manual' })).status).toBe(303)
}

export function running(web, fields = {}) {
  return web.until('/api/pds/service', { status: 'running', error: null, ...fields })
}

export async function signIn(service, identifier) {
  const agent = new AtpAgent({ service })
  await agent.login({ identifier, password: PASSWORD })
  return agent
}

export async function addAccount(web, pds, name) {
  const handle = name + pds.handleDomain
  await web.post('/api/pds/accounts', { handle, password: PASSWORD })
  return signIn(pds.url, handle)
}

export function writeNote(agent, rkey, record = {}) {
  return agent.com.atproto.repo.createRecord({ repo: agent.did, collection: NOTES, rkey, record })
}

export async function writeNoteWithBlob(agent, rkey, text) {
  const { data } = await agent.uploadBlob(Buffer.from(text), { encoding: 'text/plain' })
  await writeNote(agent, rkey, { file: data.blob })
}

/** Each note's key, with the text of its blob if it has one. */
export async function notesOf(service, did) {
  const { repo, sync } = new AtpAgent({ service }).com.atproto
  const notes = {}
  for (const { uri, value } of (await repo.listRecords({ repo: did, collection: NOTES })).data
    .records) {
    const blob = value.file && (await sync.getBlob({ did, cid: String(value.file.ref) }))
    notes[uri.split('/').at(-1)] = blob ? Buffer.from(blob.data).toString() : null
  }
  return notes
}

export async function backUp(web) {
  const { id } = await web.post('/api/pds/backups')
  await backupIs(web, { id, status: 'complete' })
  return id
}

export async function restore(web, id) {
  await web.post(`/api/pds/backups/${id}/restore`)
  await backupIs(web, { id, restoredAt: expect.any(String) })
  await running(web)
}

function backupIs(web, backup) {
  return web.until('/api/pds/backups', { backups: including(backup) })
}

/** Copies a new account from the open PDS, up to the point where its owner must confirm. */
export async function startMove(client, web, pds, name) {
  const agent = new AtpAgent({ service: client.urls.pds })
  const [identifier, email] = [`${name}.demo.test`, `${name}@example.com`]
  await agent.createAccount({ handle: identifier, email, password: PASSWORD })
  await writeNoteWithBlob(agent, 'moved', 'a blob that moves')
  const { id } = await web.post('/api/pds/moves', {
    identifier,
    oldPassword: PASSWORD,
    handle: name + pds.handleDomain,
    password: PASSWORD,
  })
  await web.until(`/api/pds/moves/${id}`, { status: 'ready' })
  return { id, email, did: agent.did }
}

export async function finishMove(client, web, { id, email }) {
  await web.post(`/api/pds/moves/${id}/request-code`)
  const [code] = await mailTo(client, email, /\b[A-Z2-7]{5}-[A-Z2-7]{5}\b/)
  await web.post(`/api/pds/moves/${id}/finish`, { code })
  await web.until(`/api/pds/moves/${id}`, { status: 'complete' })
}

/** Waits for a message that matches, and gives the match. */
export function mailTo({ urls }, email, pattern) {
  return vi.waitFor(async () => {
    const { messages } = await (await fetch(`${urls.mail}/messages`)).json()
    const texts = messages.filter(({ to }) => to.includes(email)).map(({ text }) => text)
    expect(texts.join('\n'), `the mail to ${email}`).toMatch(pattern)
    return pattern.exec(texts.join('\n'))
  }, PATIENT)
}

/** Matches a list that has an item with each of these sets of fields. */
export function including(...items) {
  return expect.arrayContaining(items.map((item) => expect.objectContaining(item)))
}
