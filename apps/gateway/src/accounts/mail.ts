import { randomUUID } from 'node:crypto'
import type { Mailer } from '@aloft/mail'
import { HOUR_MS } from '@aloft/pacing'
import type { Customer, Logger } from '@aloft/service'
import { LRUCache } from 'lru-cache'

export const LINK_LIFETIME_SECONDS = 3600
const MAILS_PER_HOUR = 10

export function linkExpiry(): Date {
  return new Date(Date.now() + LINK_LIFETIME_SECONDS * 1000)
}

/** better-auth needs an address, so a customer who came with a handle has one that no mail can reach. */
export function placeholderAddress(): string {
  return `${randomUUID()}@no-address.invalid`
}

export function hasAddress({ email }: Pick<Customer, 'email'>): boolean {
  return !email.endsWith('.invalid')
}

/** Anyone can cause some of these, so they repeat no free text, and each kind has a limit for each address. */
export class AccountMail {
  /** How many mails have ended each way since the start. */
  readonly outcomes = { sent: 0, failed: 0, limited: 0 }
  readonly #sent = new LRUCache<string, number>({ max: 10_000, ttl: HOUR_MS, noUpdateTTL: true })

  constructor(
    private readonly mailer: Mailer,
    private readonly site: { name: string; url: string },
    private readonly log: Logger,
  ) {}

  confirmAddress(to: string, url: string): void {
    this.#post(to, `Confirm your email address for ${this.site.name}`, [
      'Open this link within an hour to confirm your email address:',
      url,
      'If you did not ask for this, ignore it.',
    ])
  }

  confirmNewAddress(to: string, url: string): void {
    this.#post(to, `Confirm your new email address for ${this.site.name}`, [
      'Open this link within an hour, in a browser where you are signed in, to use this email address:',
      url,
      'If you did not ask for this, ignore it.',
    ])
  }

  resetPassword(to: string, url: string): void {
    this.#post(to, `Reset your ${this.site.name} password`, [
      'Open this link within an hour to choose a new password:',
      url,
      'If you did not ask for this, ignore it. Your password stays as it is.',
    ])
  }

  alreadySignedUp(to: string): void {
    this.#post(to, `You already have a ${this.site.name} account`, [
      'Someone tried to sign up with this email address. If it was you, sign in or reset your password:',
      `${this.site.url}/login`,
    ])
  }

  addressInUse(to: string): void {
    this.#post(to, `This email address is in use at ${this.site.name}`, [
      'Someone tried to move an account to this email address, but it has an account already. Nothing has changed.',
      'If it was you, sign in to the account that has this email address, and close it or give it another. If you never made that account, reset its password to get in:',
      `${this.site.url}/forgot-password`,
    ])
  }

  signInChanged(to: string, what: string): void {
    this.#post(to, `Your ${this.site.name} account: ${what.replace(/\.$/, '')}`, [
      what,
      'If that was not you, reset your password, and then check your account page:',
      `${this.site.url}/forgot-password`,
    ])
  }

  handleUnlinked(to: string, handle: string): void {
    this.#post(to, `A handle was unlinked from your ${this.site.name} account`, [
      `Your password was reset, so ${handle} no longer signs in to your account. If the handle is yours, sign in with your password and link it again:`,
      `${this.site.url}/account`,
    ])
  }

  accountClosed(to: string): void {
    this.#post(to, `Your ${this.site.name} account is closed`, [
      'Your account is closed, and your personal data is being erased. Invoices are kept for tax purposes, and backups until they expire.',
    ])
  }

  /** Throws unless the mail server accepts it, so that the caller can retry. */
  addressChanged(
    to: string,
    newEmail: string,
    undo?: { token: string; days: number },
  ): Promise<void> {
    const changed = `The account that had this email address now has ${newEmail}.`
    const subject = `Your email address at ${this.site.name} was changed`
    if (!undo) return this.#send(to, subject, [changed])
    return this.#send(to, subject, [
      changed,
      `If that was not you, open this link within ${undo.days} days to undo it and choose a new password:`,
      `${this.site.url}/account/undo?token=${undo.token}`,
    ])
  }

  /** Not awaited, so that the time an answer takes does not tell whether the address has an account. */
  #post(to: string, subject: string, paragraphs: string[]): void {
    if (!hasAddress({ email: to })) return
    const key = `${to} ${subject}`
    const count = this.#sent.get(key) ?? 0
    if (count >= MAILS_PER_HOUR) {
      this.outcomes.limited++
      this.log.warn(
        { subject },
        'an email was not sent, because its recipient has had too many of this kind',
      )
      return
    }
    this.#sent.set(key, count + 1)
    this.#send(to, subject, paragraphs).catch((err: unknown) =>
      this.log.error({ err, subject }, 'an email could not be sent'),
    )
  }

  async #send(to: string, subject: string, paragraphs: string[]): Promise<void> {
    try {
      await this.mailer.send({ to, subject, text: `${paragraphs.join('\n\n')}\n` })
      this.outcomes.sent++
    } catch (error) {
      this.outcomes.failed++
      throw error
    }
  }
}
