/** The answer to an admin's change. */
export const OK = { success: 'true' } as const
