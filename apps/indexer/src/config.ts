import { databaseSettings } from '@aloft/database'
import { setting, shellSettings } from '@aloft/service'
import { z } from 'zod'

export const settings = z.object({
  ...shellSettings(4104),
  ...databaseSettings,
  /** The relay to follow. Its events are trusted to be verified. */
  INDEXER_RELAY_URL: setting.url('http', 'https', 'ws', 'wss'),
})

export type Settings = z.output<typeof settings>
