import { startInbox } from '@aloft/mail-inbox'
import { createLogger, readSettings } from '@aloft/service'
import { freePortRange, tempPath } from '@aloft/testnet'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { isRejectedRecipient, Mailer, mailSettings } from './index.js'

const PUBLIC_URL = 'http://localhost:1'
const log = createLogger('test', 'silent')
const mail = { to: 'ann@demo.test', subject: 'Zoë\r\nTo: eve@demo.test', text: 'Hello ☃' }

test('mail arrives, a line break in its subject adds no header, and an outage is an error', async () => {
  const inbox = await startInbox(await freePortRange(), tempPath())
  onTestFinished(inbox.stop)
  const mailer = new Mailer({ SMTP_URL: inbox.smtpUrl, PUBLIC_URL }, log)
  await mailer.send(mail)
  expect(await inbox.messages()).toMatchObject([
    { to: ['ann@demo.test'], subject: 'Zoë To: eve@demo.test', text: 'Hello ☃\n' },
  ])
  await inbox.stop()
  await expect(mailer.send(mail)).rejects.toThrow('ECONNREFUSED')
})

test('a refusal of our sender is not taken for a bad recipient', async () => {
  const inbox = await startInbox(await freePortRange(), tempPath(), ['mail@host.test'])
  onTestFinished(inbox.stop)
  const isRejected = (MAIL_FROM, to) =>
    new Mailer({ SMTP_URL: inbox.smtpUrl, MAIL_FROM, PUBLIC_URL }, log)
      .send({ ...mail, to })
      .catch(isRejectedRecipient)
  expect(await isRejected('mail@host.test', 'ann@demo.invalid')).toBe(true)
  expect(await isRejected('other@host.test', 'ann@demo.test')).toBe(false)
})

test.each([
  ['550 5.1.1 <a@b.test>: User unknown in relay recipient table', true],
  ['550 <sender@b.test> is unknown', true],
  ['552 5.2.2 Mailbox full', true],
  ['450 4.2.0 Greylisted', false],
  ['554 5.7.1 <a@b.test>: Recipient address rejected: Access denied', false],
  ['550 5.1.0 <us@host.test>: Sender address rejected: User unknown', false],
  ['553 5.1.8 Domain does not exist', false],
  ['550 relay not permitted', false],
  ['530 Authentication required', false],
])('the answer %j to a recipient is final: %s', (response, isFinal) => {
  const error = { command: 'RCPT TO', response, responseCode: Number.parseInt(response, 10) }
  expect(isRejectedRecipient(error)).toBe(isFinal)
})

test('without a server it warns at start and sends nothing', async () => {
  const warn = vi.fn()
  const mailer = new Mailer({ PUBLIC_URL }, { warn })
  await mailer.send(mail)
  expect(mailer.isConfigured).toBe(false)
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('SMTP_URL'))
})

test.each([
  ['smtp://localhost:465', 1],
  ['smtp://localhost:465?secure=true', 0],
  ['smtps://localhost:465', 0],
])('%s gives %i warnings at start', (SMTP_URL, warnings) => {
  const warn = vi.fn()
  new Mailer({ SMTP_URL, PUBLIC_URL }, { warn })
  expect(warn).toHaveBeenCalledTimes(warnings)
})

test.each([
  ['SMTP_URL', 'localhost:25'],
  ['MAIL_FROM', 'Aloft'],
  ['MAIL_FROM', 'A\nBcc: <a@demo.test>'],
])('%s=%j stops the service', (name, value) => {
  expect(() => readSettings(z.object(mailSettings), { [name]: value })).toThrow(
    `${name} is invalid`,
  )
})
