import { z } from 'zod'

// Otherwise zod tries `new Function` as it builds its first schema, which the pages'
// Content-Security-Policy refuses and reports.
z.config({ jitless: true })
