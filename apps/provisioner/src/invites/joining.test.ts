import { generatePdsSecrets, pdsProcess } from '@aloft/pds'
import { Supervisor } from '@aloft/processes'
import { tempPath } from '@aloft/testnet'
import { Secp256k1Keypair } from '@atproto/crypto'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { startDashboard, xrpc } from '../dashboard.fixture.js'

const OLD_PASSWORD = 'the-old-password'
const PASSWORD = 'the-new-password'
const CLOSED = { http: 410, error: 'InviteClosed' }
let p
let ann
let oldPds
let oldUrl

beforeAll(async () => {
  p = await startDashboard({ UPKEEP_INTERVAL: '1s', MOVE_RETRY_DELAY: '100ms' })
  oldUrl = `http://localhost:${p.port + 4}`
  oldPds = new Supervisor(
    pdsProcess('old', tempPath(), {
      port: p.port + 4,
      dataDir: tempPath(),
      handleDomain: '.old.test',
      plcUrl: p.env.PLC_URL,
      inviteRequired: false,
      secrets: generatePdsSecrets(),
      mail: { smtpUrl: p.inbox.smtpUrl, from: 'noreply@old.test' },
    }),
  )
  ;[ann] = await Promise.all([p.runningPds('ann', { maxAccounts: 20 }), oldPds.start()])
})
afterAll(() => Promise.all([p.stop(), oldPds.stop()]))

async function invite(terms = {}, owner = 'ann') {
  const { code, link } = await p.call(owner, 'atproto/invite', terms)
  return { code, link, token: new URL(link).hash.slice(1) }
}
const account = (name, owner = 'ann') => ({
  handle: `${name}.${owner}.aloft.test`,
  email: `${name}@example.org`,
  password: PASSWORD,
})
const look = ({ token }) => p.join('invitation', { token })
const join = ({ token }, name, changes = {}) =>
  p.join('account', { token, ...account(name), ...changes })
const listed = async ({ code }) =>
  (await p.call('ann', 'invites')).invites.find((each) => each.code === code)
const mailsTo = async (address) =>
  (await p.inbox.messages()).filter(({ to }) => to.includes(address))

describe('an invite link', () => {
  test('names the server and its owner, tells nothing else, and makes an account', async () => {
    const link = await invite({ ownerName: ' Ann <b>& co ', useCount: 2 })
    expect(await look(link)).toEqual({
      http: 200,
      hostname: 'ann.aloft.test',
      url: ann.url,
      ownerName: 'Ann <b>& co',
      handleDomains: ['.ann.aloft.test'],
      expiresAt: null,
    })
    const made = await join(link, 'amy')
    expect(made).toEqual({ http: 200, did: expect.any(String), handle: 'amy.ann.aloft.test' })
    const body = { identifier: made.handle, password: PASSWORD }
    expect(await xrpc(ann.url, 'server.createSession', { body })).toMatchObject({
      email: 'amy@example.org',
    })
    expect((await p.call('ann', 'audit')).entries[0]).toMatchObject({
      actor: 'resident',
      action: 'account.create',
    })

    for (const [changes, error] of [
      [{ handle: made.handle }, 'HandleNotAvailable'],
      [{ handle: 'admin.ann.aloft.test' }, 'HandleNotAvailable'],
      [{ handle: 'abe.bob.aloft.test' }, 'UnsupportedDomain'],
      [{ email: 'amy@example.org' }, 'EmailNotUsable'],
      // Without one, the account's mail would go to the owner.
      [{ email: undefined }, 'InvalidRequest'],
    ])
      expect(await join(link, 'abe', changes)).toMatchObject({ http: 400, error })
    expect(await listed(link)).toMatchObject({ link: link.link, remaining: 1, usedBy: [made.did] })
  })

  test('for one admits one of those who use it at the same moment', async () => {
    const link = await invite()
    const answers = await Promise.all(['bea', 'ben', 'bob'].map((name) => join(link, name)))
    expect(answers.map(({ http }) => http).sort()).toEqual([200, 410, 410])
    expect(await look(link)).toMatchObject({ ...CLOSED, message: 'This invite has been used up.' })
  })

  test('closes when it is disabled or expires, and so does its code at the PDS', async () => {
    const [disabled, expired] = [await invite(), await invite({ expiresInDays: 7 })]
    const { expiresAt, ownerName } = await look(expired)
    expect(Math.round((Date.parse(expiresAt) - Date.now()) / 86_400_000)).toBe(7)
    expect(ownerName).toBe('Ann <b>& co')
    await p.call('ann', 'invites/disable', { code: disabled.code })
    await p.sql(
      `update provisioner.invite_links set expires_at = now() where code = '${expired.code}'`,
    )
    for (const link of [disabled, expired]) expect(await join(link, 'cal')).toMatchObject(CLOSED)
    await expect.poll(() => listed(expired)).toMatchObject({ disabled: true })
  })

  test('that was disabled stays so when an older backup is restored', async () => {
    const link = await invite()
    const { id } = await p.backUp('ann')
    await p.call('ann', 'invites/disable', { code: link.code })
    await p.call('ann', `backups/${id}/restore`, {})
    await p.until('ann', 'running')
    expect(await look(link)).toMatchObject(CLOSED)
    await expect.poll(() => listed(link)).toMatchObject({ disabled: true })
  })

  test('is made for a code from before there were links', async () => {
    const { code } = await invite()
    await p.sql(`delete from provisioner.invite_links where code = '${code}'`)
    const token = new URL((await listed({ code })).link).hash.slice(1)
    expect(await look({ token })).toMatchObject({ http: 200 })
  })

  test('gives one answer for a PDS that is full, suspended, held or open for leaving', async () => {
    await p.runningPds('zoe', { maxAccounts: 2 })
    const links = [await invite({}, 'zoe'), await invite({}, 'zoe'), await invite({}, 'zoe')]
    const use = ({ token }, name) => p.join('account', { token, ...account(name, 'zoe') })
    const refusal = {
      http: 409,
      error: 'NotTakingAccounts',
      message:
        'This server is not taking accounts at the moment. Try again later, or ask its owner.',
    }
    const set = (changes) =>
      p.sql(`update provisioner.pds_services set ${changes} where user_id = 'zoe'`)
    for (const [state, undo] of [
      [`desired = 'suspended'`, `desired = 'running'`],
      [`desired = 'suspended', held = true`, `desired = 'running', held = false`],
      [`open_until = now() + '1 day'`, 'open_until = null'],
    ]) {
      await set(state)
      expect([await look(links[0]), await use(links[0], 'zed')]).toEqual([refusal, refusal])
      await set(undo)
    }

    const answers = await Promise.all(links.map((link, index) => use(link, `zed${index}`)))
    expect(answers.filter(({ http }) => http !== 200)).toEqual([refusal])
  })

  test("is mailed with the owner's words quoted as text, up to a daily limit", async () => {
    const { code, link } = await invite()
    const mail = (changes = {}) =>
      p.call('ann', 'invites/mail', { code, to: 'dee@example.org', ...changes })
    expect(await mail({ message: '<a href="x">Hi</a>\r\nBcc: eve@example.org\0' })).toEqual({
      http: 200,
    })
    const [{ subject, text, to }] = await mailsTo('dee@example.org')
    expect([subject, to]).toEqual(['You are invited to ann.aloft.test', ['dee@example.org']])
    expect(text).toContain('Ann <b>& co, who runs ann.aloft.test,')
    expect(text).toContain('> <a href="x">Hi</a>\n> Bcc: eve@example.org\n')
    expect(text).toContain(link)

    for (const changes of [
      { to: 'dee@example.org, eve@example.org' },
      { message: 'x'.repeat(501) },
    ])
      expect(await mail(changes)).toMatchObject({ http: 400 })
    expect(await p.call('ann', 'atproto/invite', { ownerName: 'Ann\nClick' })).toMatchObject({
      http: 400,
    })
    expect(await mail({ to: 'dee@example.invalid' })).toMatchObject({ error: 'AddressRejected' })
    const answers = await Promise.all(Array.from({ length: 20 }, () => mail()))
    expect(answers.filter(({ http }) => http === 429)).toHaveLength(2)
    expect(await mailsTo('dee@example.org')).toHaveLength(19)
    await p.call('ann', 'invites/disable', { code })
    expect(await mail()).toMatchObject(CLOSED)
  })
})

describe('a move by link', () => {
  async function mover(name) {
    const body = { ...account(name), handle: `${name}.old.test`, password: OLD_PASSWORD }
    const { did } = await xrpc(oldUrl, 'server.createAccount', { body })
    const login = { identifier: did, oldPassword: OLD_PASSWORD }
    return { did, start: ({ token }) => p.join('move', { token, ...login, ...account(name) }) }
  }
  async function until(key, status) {
    await expect
      .poll(() => p.join('move/status', { key }), { timeout: 60_000 })
      .toMatchObject({ status })
    return p.join('move/status', { key })
  }

  test('is seen and steered only with its own key, which the old password replaces', async () => {
    const ownersKey = (await Secp256k1Keypair.create()).did()
    await p.setRecoveryKey('ann', ownersKey)
    await p.settled('ann')
    const link = await invite({ useCount: 2 })
    const [eli, fay] = [await mover('eli'), await mover('fay')]
    const [lost, hers] = [await eli.start(link), await fay.start(link)]
    expect(await fay.start(link)).toMatchObject(CLOSED)
    const { id, did } = await until(lost.key, 'ready')
    expect([did, (await until(hers.key, 'ready')).did]).toEqual([eli.did, fay.did])

    for (const step of ['status', 'resume', 'request-code', 'change', 'finish', 'cancel'])
      for (const key of [link.token, id.replaceAll('-', '')])
        expect(await p.join(`move/${step}`, { key })).toMatchObject({ error: 'UnknownLink' })
    for (const step of ['resume', 'request-code', 'change', 'finish'])
      expect(
        await p.call('ann', `moves/${id}/${step}`, step === 'change' ? undefined : {}),
      ).toMatchObject({
        error: 'NotYourMove',
      })

    const reclaim = (changes) =>
      p.join('move/reclaim', {
        token: link.token,
        identifier: '@Eli.old.test',
        oldPassword: OLD_PASSWORD,
        ...changes,
      })
    const unknown = await reclaim({ identifier: 'nobody.old.test' })
    expect(unknown).toMatchObject({ http: 404 })
    expect(await reclaim({ oldPassword: 'a-wrong-one' })).toEqual(unknown)
    expect(await reclaim({ token: (await invite()).token })).toEqual(unknown)
    const { key } = await reclaim()
    expect(await p.join('move/status', lost)).toMatchObject({ error: 'UnknownLink' })

    const { parts, basedOn } = await p.join('move/change', { key })
    expect(parts).toContainEqual({
      part: "The server owner's recovery key",
      before: null,
      after: `${ownersKey} (rank 1)`,
    })
    await p.join('move/request-code', { key })
    await expect.poll(() => mailsTo('eli@example.org')).toHaveLength(1)
    const [code] = /\b[A-Z2-7]{5}-[A-Z2-7]{5}\b/.exec((await mailsTo('eli@example.org'))[0].text)
    await p.join('move/finish', { key, code, basedOn })
    await until(key, 'complete')
    expect(await xrpc(ann.url, `sync.getRepoStatus?did=${eli.did}`)).toMatchObject({ active: true })

    const { moves } = await p.call('ann', 'moves')
    expect(moves).toMatchObject([{ did: fay.did, status: 'ready', isInvited: true }, { id }])
    expect(await p.call('ann', `moves/${moves[0].id}/cancel`, {})).toMatchObject({
      status: 'cancelled',
    })
    const stored = JSON.stringify(await p.sql('select * from provisioner.moves'))
    for (const secret of [key, hers.key, PASSWORD, OLD_PASSWORD])
      expect(stored + p.answered() + p.logged()).not.toContain(secret)
    expect(p.logged()).not.toContain(link.token)
  })

  test('tells nothing of the plan when it stops, and takes a new invite once it is given up', async () => {
    const link = await invite({ useCount: 2 })
    const gil = await mover('gil')
    const { key } = await gil.start(link)
    await until(key, 'ready')
    await p.sql(
      `update provisioner.pds_services set open_until = now() + '1 day' where user_id = 'ann'`,
    )
    await p.join('move/resume', { key })
    expect((await until(key, 'failed')).error).toMatch(/^This server is not taking accounts/)
    await p.sql('update provisioner.pds_services set open_until = null')

    expect(await p.join('move/cancel', { key })).toMatchObject({ status: 'cancelled' })
    expect(await gil.start(link)).toMatchObject(CLOSED)
    expect(await gil.start(await invite())).toMatchObject({ http: 200 })
  })
})

test("a stranger's token opens nothing, and one link has an allowance of its own", async () => {
  const body = {
    token: 'f'.repeat(32),
    ...account('hal'),
    identifier: 'hal.old.test',
    oldPassword: OLD_PASSWORD,
  }
  for (const path of ['invitation', 'account', 'move', 'move/reclaim'])
    expect(await p.join(path, body)).toMatchObject({ http: 404, error: 'UnknownLink' })
  for (let left = 27; left > 0; left--) await p.join('move/reclaim', body)
  expect(await p.join('move', body)).toMatchObject({ http: 429 })
  expect(await join(await invite(), 'hal')).toMatchObject({ http: 200 })
})
