/** A request that the engine will not serve. Its message goes to the caller, and the node goes on. */
export class Refusal extends Error {
  override readonly name = "Refusal";
}
