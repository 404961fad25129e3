import { ApiClient } from '@aloft/api'

/** Every service, through the gateway that served this page. */
export const api: ApiClient = new ApiClient({ viaGateway: true })

/** Goes to the page that an answer names, if it names one. */
export function follow({ url }: { url: string | null }): void {
  if (url) location.assign(url)
}
