/** Waits until `look` passes, and gives its last error if it never does. */
export async function eventually(look, milliseconds = 30_000) {
  for (const deadline = Date.now() + milliseconds; ;) {
    try {
      return await look();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((later) => setTimeout(later, 150));
    }
  }
}
