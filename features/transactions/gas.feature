Feature: Gas and simulation

  @spec:transactions#gas
  Rule: A transaction that fails in its block still pays

    Scenario: It runs out of gas
      Given the next transaction has:
        | gas | 65000 |
        | fee | 8uxrn |
      When alice sends 100uxrn to bob
      Then the transaction fails in its block with "sdk/11"
      And alice has lost 8uxrn since genesis
      And alice's sequence is 1

    Scenario: Its second message fails
      When alice sends a payment followed by one beyond her balance
      Then the transaction fails in its block with "sdk/5"
      And the transaction's log contains "message index: 1"
      And bob has gained 0uxrn since genesis
      And the transaction emits no "transfer" event

  @spec:transactions#simulation @spec:store#gas
  Rule: A simulation estimates the gas and keeps nothing

    Scenario: An unsigned payment
      When alice simulates a payment without a signature
      Then alice's sequence is 0
      And the estimate is within a tenth of what the payment then uses

    @spec:application#queries
    Scenario: A payment that would fail
      When alice simulates a payment beyond her balance
      Then the query's log contains "insufficient funds with gas used"

    Scenario: The node's limit
      Given the setting "simulation-gas-limit" is "30000"
      When alice simulates a payment without a signature
      Then the query's log contains "out of gas"

  @spec:application#proposals
  Rule: A block takes what fits its gas, in order

    Scenario: Five payments, of which two fit a block
      Given the genesis has "consensus_params.block.max_gas" set to '"450000"'
      When alice sends 5 payments of 200000 gas in one batch
      Then they succeed in order, at most 2 in a block
