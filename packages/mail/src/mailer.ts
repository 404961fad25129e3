import type { Logger } from '@aloft/service'
import { isPlainOnTlsPort, type MailSettings, senderOf } from './settings.js'

export interface Mail {
  /** One email address. */
  to: string
  subject: string
  text: string
}

interface SmtpAnswer {
  command?: string
  response?: string
  responseCode?: number
}

/** Many servers refuse a sender, a missing login or relaying only once there is a recipient. */
const AGAINST_SENDER = /\b5\.(7\.\d|1\.[78]\b)|sender|authenticat|relay.*(denied|not permitted)/i
const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 20_000 }

export class Mailer {
  readonly #url: string | undefined
  readonly #from: string

  constructor({ SMTP_URL, MAIL_FROM, PUBLIC_URL }: MailSettings, log: Logger) {
    this.#url = SMTP_URL
    this.#from = senderOf({ MAIL_FROM, PUBLIC_URL })
    if (!SMTP_URL) log.warn('SMTP_URL is not set, so no mail will be sent')
    else if (isPlainOnTlsPort(new URL(SMTP_URL)))
      log.warn('SMTP_URL uses smtp:// on port 465, so mail is likely to time out. Use smtps://')
  }

  get isConfigured(): boolean {
    return this.#url !== undefined
  }

  /** Throws unless the server accepts the message. Without a server it does nothing. */
  async send({ to, subject, text }: Mail): Promise<void> {
    if (!this.#url) return
    const { createTransport } = await import('nodemailer')
    await createTransport({ url: this.#url, ...TIMEOUTS }).sendMail({
      from: this.#from,
      // As a string it would be parsed as a list, and a comma could add a recipient.
      to: { name: '', address: to },
      subject,
      text,
      headers: { 'auto-submitted': 'auto-generated' },
    })
  }
}

/** Whether `send` failed because the server will never take mail for that recipient. */
export function isRejectedRecipient(error: unknown): boolean {
  const { command, response = '', responseCode = 0 } = error as SmtpAnswer
  const words = response.replace(/\S*@\S*/g, '')
  return command === 'RCPT TO' && responseCode >= 500 && !AGAINST_SENDER.test(words)
}
