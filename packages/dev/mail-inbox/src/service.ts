import { once } from 'node:events'
import { html, type Service, sendPage, setting, shellSettings } from '@aloft/service'
import { SMTPServer } from 'smtp-server'
import { z } from 'zod'
import { Inbox } from './inbox.js'

const MAX_MESSAGE_BYTES = 2 << 20

const settings = z.object({
  ...shellSettings(4108),
  SMTP_LISTEN: setting.listen(),
  MAIL_DIR: setting.text('a folder for the messages'),
  SMTP_SENDERS: setting.list().optional(),
})

export const mailInbox: Service<z.output<typeof settings>> = {
  name: 'mail',
  settings,
  async build({ SMTP_LISTEN, MAIL_DIR, SMTP_SENDERS }, { app, log, defer }) {
    const inbox = new Inbox(MAIL_DIR)
    const smtp = new SMTPServer({
      disabledCommands: ['AUTH', 'STARTTLS'],
      disableReverseLookup: true,
      size: MAX_MESSAGE_BYTES,
      closeTimeout: 500,
      // Like Postfix, it accepts any sender at first, and refuses once there is a recipient.
      onRcptTo({ address }, { envelope: { mailFrom } }, done) {
        if (SMTP_SENDERS && !(mailFrom && SMTP_SENDERS.includes(mailFrom.address)))
          done(refusal(553, '5.7.1 Sender address rejected'))
        else if (address.endsWith('.invalid'))
          done(refusal(550, '5.1.2 Recipient address rejected: Domain not found'))
        else done()
      },
      onData(stream, _session, done) {
        const chunks: Buffer[] = []
        stream.on('data', (chunk: Buffer) => stream.sizeExceeded || chunks.push(chunk))
        stream.on('end', () => {
          if (stream.sizeExceeded)
            done(new Error(`Messages may be ${MAX_MESSAGE_BYTES} bytes at most`))
          else inbox.add(Buffer.concat(chunks)).then(() => done(), done)
        })
      },
    })
    smtp.on('error', (err) => log.warn({ err }, 'an SMTP connection failed'))
    await once(smtp.listen(SMTP_LISTEN.port, SMTP_LISTEN.host), 'listening')
    defer(() => new Promise<void>((resolve) => smtp.close(resolve)))

    app.get('/messages', async () => ({
      messages: await inbox.list(),
    }))
    app.get('/', async (_request, reply) => {
      const messages = (await inbox.list()).map(
        ({ subject, to, receivedAt, text }) =>
          html`<details><summary>${subject} (to ${to.join(', ')}, ${receivedAt})</summary><pre>${text}</pre></details>`,
      )
      return sendPage(
        reply,
        'Local mail',
        html`<aside>Mail from the local network lands here and goes no further.</aside>
        ${messages.length > 0 ? messages : html`<p>No mail yet.</p>`}`,
      )
    })
  },
}

function refusal(responseCode: number, message: string): Error {
  return Object.assign(new Error(message), { responseCode })
}
