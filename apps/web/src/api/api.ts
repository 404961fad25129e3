import { ApiClient } from '@aloft/api'

/** Every service, through the gateway that served this page. */
export const api: ApiClient = new ApiClient({ viaGateway: true })
