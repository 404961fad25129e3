import { AnswerError } from '@aloft/network'
import { expect, test } from 'vitest'
import { DeadEndError, PausedError, retryOf } from './faults.js'

const answer = (status, message) =>
  new AnswerError(new URL('http://localhost'), {
    status,
    headers: {},
    text: JSON.stringify({ message }),
  })
const unresolved = (cause) => answer(400, `Could not resolve DID: ${cause}`)

test.each([
  ['a refusal', answer(400), 0, { attempts: 1, waitMs: undefined }],
  [
    'a DID that does not exist',
    unresolved('Error: Could not resolve DID: did:plc:a'),
    0,
    { attempts: 1, waitMs: undefined },
  ],
  [
    "the PDS's failed lookup",
    unresolved('TypeError: fetch failed'),
    0,
    { attempts: 1, waitMs: 250 },
  ],
  ['a dead end', new DeadEndError(), 0, { attempts: 1, waitMs: undefined }],
  ['a first error', answer(500), 0, { attempts: 1, waitMs: 250 }],
  ['nonsense', answer(200), 1, { attempts: 2, waitMs: 500 }],
  ['a third error', answer(500), 2, { attempts: 3, waitMs: undefined }],
  ['an outage', answer(503), 2, { attempts: 3, waitMs: 1000 }],
  ['a long outage', new Error('refused'), 8, { attempts: 9, waitMs: 5000 }],
  ['an endless outage', new Error('refused'), 9, { attempts: 10, waitMs: undefined }],
  ['a pause', new PausedError('host', 70), 9, { attempts: 9, waitMs: 70 }],
])('retrying after %s', (_, error, attempts, retry) => {
  expect(retryOf(error, attempts, { error: 3, outage: 10, slowestMs: 5000 })).toEqual(retry)
})
