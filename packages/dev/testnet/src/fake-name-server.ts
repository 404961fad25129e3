import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import packet, { type Answer } from 'dns-packet'

/** A name server on loopback. A name that `records` lacks gets no answer at all, as if its servers hung. */
export async function fakeNameServer(
  records: Record<string, Record<string, string>>,
): Promise<Disposable & { address: string }> {
  const socket = createSocket('udp4', (message, { port, address }) => {
    const { id, questions = [] } = packet.decode(message)
    const [question] = questions
    if (!question || !records[question.name]) return
    const data = records[question.name]?.[question.type]
    const answers = data ? [{ ...question, data } as Answer] : []
    socket.send(packet.encode({ id, type: 'response', questions, answers }), port, address)
  })
  await once(socket.bind(0, '127.0.0.1'), 'listening')
  return { address: `127.0.0.1:${socket.address().port}`, [Symbol.dispose]: () => socket.close() }
}
