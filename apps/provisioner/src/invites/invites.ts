import type { inviteMail, invitePage, inviteRequest } from '@aloft/api/provisioner'
import { DAY_MS } from '@aloft/pacing'
import { HttpError } from '@aloft/service'
import type { z } from 'zod'
import type { Accounts } from '../accounts/accounts.js'
import type { Pds } from '../db/tables.js'
import type { Invite, Page, PdsClient } from '../pds/client.js'
import type { PdsClients } from '../pds/clients.js'
import type { Quota } from '../usage/quota.js'
import { type InviteLink, type InviteLinks, joinUrl, requireUsable, requireValid } from './links.js'
import type { InviteMailer } from './mailer.js'

/** What an owner does with invites. Each is a code at the PDS, and a link to the join page. */
export class Invites {
  constructor(
    private readonly links: InviteLinks,
    private readonly mailer: InviteMailer,
    private readonly quota: Quota,
    private readonly clients: PdsClients,
    private readonly site: string | undefined,
  ) {}

  /** A code that was made at the PDS itself, or by an older version, gets its link here. */
  async list({ pds, client }: Accounts, page: Page): Promise<z.output<typeof invitePage>> {
    const invites = []
    let hasBegun = !page.cursor
    for await (const invite of client.invites()) {
      if (hasBegun) {
        const link = await this.links.of(pds.id, invite.code)
        invites.push({ ...invite, link: this.#urlOf(link), expiresAt: link.expiresAt })
      }
      hasBegun ||= invite.code === page.cursor
      if (invites.length === page.limit) break
    }
    return {
      invites,
      cursor: invites[page.limit - 1]?.code,
      ownerName: await this.links.lastOwnerName(pds.id),
      canMail: this.mailer.isConfigured,
    }
  }

  /** An invite is good for no more accounts than the plan has room for. */
  async create(
    accounts: Accounts,
    { useCount = 1, expiresInDays, ownerName }: z.output<typeof inviteRequest>,
  ): Promise<{ code: string; link: string | null }> {
    const { pds, client } = accounts
    const uses = Math.min(useCount, await this.quota.room(pds, client))
    const { code } = await client.createInvite(uses)
    const expiresAt = expiresInDays ? new Date(Date.now() + expiresInDays * DAY_MS) : null
    const link = await this.links.set(pds.id, code, { ownerName, expiresAt })
    const summary = `Made an invite for ${uses} ${uses === 1 ? 'account' : 'accounts'}`
    await accounts.record('invite.create', endOf(code), summary)
    return { code, link: this.#urlOf(link) }
  }

  async mail(
    { pds, client }: Accounts,
    { code, to, message }: z.output<typeof inviteMail>,
  ): Promise<void> {
    const invite = await inviteOf(client, code)
    const link = await this.links.of(pds.id, code)
    requireValid(link)
    requireUsable(invite)
    await this.mailer.send(pds, link, to, message)
  }

  async disable(accounts: Accounts, code: string): Promise<void> {
    const { pds, client } = accounts
    await inviteOf(client, code)
    await this.links.of(pds.id, code)
    await client.disableInvites([code])
    await this.links.markDisabled(pds.id, [code])
    await accounts.record('invite.disable', endOf(code), 'Disabled an invite')
  }

  /** The PDS knows no expiry, so it takes a code until that is disabled. */
  async keepUp(pds: Pds): Promise<void> {
    const codes = await this.links.toDisable(pds.id)
    if (codes.length === 0) return
    await (await this.clients.open(pds)).disableInvites(codes)
    await this.links.markDisabled(pds.id, codes)
  }

  #urlOf(link: InviteLink): string | null {
    return this.site ? joinUrl(this.site, link) : null
  }
}

async function inviteOf(client: PdsClient, code: string): Promise<Invite> {
  const invite = await client.findInvite(code)
  if (invite) return invite
  throw new HttpError(404, 'InviteNotFound', 'Your PDS has no such invite.')
}

/** Enough of a code to recognise it by, and not enough to use it. */
function endOf(code: string): string {
  return `…${code.slice(-5)}`
}
