import type { Brand } from '@aloft/api/gateway'

export const site: Brand = JSON.parse(
  document.querySelector<HTMLMetaElement>('meta[name=site]')?.content ?? '',
)
