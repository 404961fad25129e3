import assert from 'node:assert/strict'
import { ApiClient } from '@aloft/api'
import { provisioner } from '@aloft/api/provisioner'
import { relay } from '@aloft/api/relay'
import { Account } from '../people/account.ts'
import { expectInIndex, expectOnFirehose, publicRelay } from '../people/app.ts'
import { Customer, DOMAIN, PASSWORD, PDS_HOST } from '../people/customer.ts'
import type { Server } from '../server.ts'
import { step } from '../steps.ts'
import { HOSTS } from '../world/names.ts'
import type { World } from '../world/world.ts'

const FRIEND = { handle: `bea.${DOMAIN}`, email: 'bea@post.test', password: PASSWORD }

export async function serveCustomer(server: Server, world: World): Promise<void> {
  const customer = await buyPds(world)
  // Billing also polls Stripe, so a PDS alone does not show that webhooks work.
  await step("Billing has accepted each of Stripe's webhooks", async () => {
    const outcomes = (await server.metricsOf('billing')).match(/(?<=webhooks_total\{outcome=")\w+/g)
    assert(outcomes?.includes('stored'), 'No webhook was stored')
    assert.doesNotMatch(String(outcomes), /rejected|other_mode/)
  })
  const friend = await inviteFriend(customer, world)
  const uri = await step('The friend writes a post', () => friend.post('Hello from the choir.'))
  await step('The relay has dialled the PDS by name over TLS, and sends the post', async () => {
    await expectOnFirehose([uri])
    const host = await publicRelay.call(relay.getHostStatus, { query: { hostname: PDS_HOST } })
    assert.equal(host.status, 'active')
  })
  await step('The index lists the account', () => expectInIndex(friend.did))
  await step("Every check on the customer's health page passes", () => customer.expectHealthyPds())
  await step('The relay refuses a loopback host outside the allowed range', () =>
    assert.rejects(publicRelay.call(relay.requestCrawl, { body: { hostname: HOSTS.plc } }), {
      message: /not a public/,
    }),
  )
}

export async function buyPds(world: World): Promise<Customer> {
  const customer = new Customer(world)
  await step('A customer signs up, and confirms their email address', () => customer.signUp())
  await step('They pay', () => customer.pay())
  await step(`Their PDS answers at https://${PDS_HOST}`, () => customer.awaitPds())
  return customer
}

export async function inviteFriend(customer: Customer, world: World): Promise<Account> {
  await step(`They prove that ${DOMAIN} is theirs`, () => customer.proveDomain())
  await step(`They mail an invite link to a friend, who joins as ${FRIEND.handle}`, async () => {
    const { code } = await customer.api.call(provisioner.createInvite, { body: {} })
    await customer.api.call(provisioner.mailInvite, { body: { code, to: FRIEND.email } })
    const link = new URL(await world.mail.find(FRIEND.email, /https:\S+\/join#\w+/))
    const visitor = new ApiClient({ url: link.origin, viaGateway: true })
    await visitor.call(provisioner.join, { body: { ...FRIEND, token: link.hash.slice(1) } })
  })
  await step(
    "The PDS's own mail reaches the friend, who confirms their email address",
    async () => {
      const account = await Account.withPassword(FRIEND.handle)
      await account.call('com.atproto.server.requestEmailConfirmation')
      const token = await world.mail.find(FRIEND.email, /\b[A-Z2-7]{5}-[A-Z2-7]{5}\b/)
      await account.call('com.atproto.server.confirmEmail', { email: FRIEND.email, token })
    },
  )
  return step('The friend signs in to an app by OAuth', () => Account.withOAuth(FRIEND.handle))
}
