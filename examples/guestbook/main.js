import { startGuestbook } from './guestbook.js'

// The ports of a plain `aloft up`.
const urls = {
  relay: 'http://localhost:4103',
  indexer: 'http://localhost:4104',
  plc: 'http://localhost:4105',
  pds: 'http://localhost:4106',
}
const { url } = await startGuestbook(urls, 3000)
console.log(`The guestbook is at ${url}`)
