import { startService } from '@aloft/service'
import { freePortRange, tempPath } from '@aloft/testnet'
import { createTransport } from 'nodemailer'
import { expect, onTestFinished, test } from 'vitest'
import { mailInbox } from './service.js'

test('mail is kept and shown as text, and mail over the limit is refused', async () => {
  const smtp = `127.0.0.1:${await freePortRange()}`
  const { url, stop } = await startService(mailInbox, {
    LISTEN: '127.0.0.1:0',
    SMTP_LISTEN: smtp,
    MAIL_DIR: tempPath(),
    ADMIN_PASSWORD: 'x',
    LOG_LEVEL: 'silent',
  })
  onTestFinished(stop)
  const send = (text) =>
    createTransport(`smtp://${smtp}`).sendMail({
      from: 'a@demo.test',
      to: 'b@demo.test',
      subject: '<b>Hello',
      text,
    })

  await send('Your code is 123')
  await expect(send('x '.repeat(2 << 20))).rejects.toThrow('at most')
  expect((await (await fetch(`${url}/messages`)).json()).messages).toMatchObject([
    { to: ['b@demo.test'], text: expect.stringContaining('123') },
  ])
  expect(await (await fetch(url)).text()).toContain('&#60;b&#62;Hello')
})
