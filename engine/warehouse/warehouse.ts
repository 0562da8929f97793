export class Warehouse {
  async close(): Promise<void> {}
}
