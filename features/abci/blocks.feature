Feature: Blocks that only another proposer would make

  @spec:transactions#gas
  Rule: The transaction that crosses the block's gas pays, and later ones do not

    Scenario: Four payments, of which two fit
      Given the genesis has "consensus_params.block.max_gas" set to '"220000"'
      And an engine has started a chain
      When the engine makes a block of the payments "alice, bob, carol, dave"
      Then the results are "ok, ok, sdk/11, sdk/11"
      And result 3 says "block gas meter"
      And result 4 says "no block gas left"
      And a query over ABCI shows that carol has spent 7uxrn
      And a query over ABCI shows that dave has spent 0uxrn
      And a query over ABCI shows that zoe holds 10uxrn

  @spec:application#proposals @spec:abci#propose-a-block
  Rule: A proposal must decode and fit

    Scenario: Too much gas, or a transaction that does not decode
      Given the genesis has "consensus_params.block.max_gas" set to '"400000"'
      And an engine has started a chain
      Then a proposal of the payments "alice, bob" gets ACCEPT
      And a proposal of the payments "alice, bob 200001" gets REJECT
      And a proposal of the payments "alice 400001" gets REJECT
      And a proposal of the payments "alice, garbage" gets REJECT

    Scenario: Too many bytes
      Given the genesis has "consensus_params.block.max_bytes" set to '"1000"'
      And the genesis has "consensus_params.evidence.max_bytes" set to '"0"'
      And an engine has started a chain
      Then a proposal of the payments "alice, bob, carol" gets ACCEPT
      And a proposal of the payments "alice, bob, carol, dave" gets REJECT

    Scenario: With max_bytes of -1 the whole mempool is offered, and the request's limit holds
      Given the genesis has "consensus_params.block.max_bytes" set to '"-1"'
      And an engine has started a chain
      Then from the payments "alice, garbage, bob, carol" and room for 2, it proposes "alice, bob"
      And from the payments "alice, bob, carol" and room for 2 less a byte, it proposes "alice"
      And a proposal of the payments "alice, bob, carol, dave" gets ACCEPT

  @spec:transactions#unordered-transactions
  Rule: An unordered transaction cannot be replayed around its timeout

    Scenario Outline: <case>
      Given an engine has started a chain
      And a block has run an unordered payment that expires with the next block
      When the next block holds it again, and is <early> nanoseconds early
      Then the results are "<error>"
      And a query over ABCI shows that zoe holds 5uxrn

      Examples:
        | case                                  | early | error  |
        | Just before, its nonce is still there | 1     | sdk/18 |
        | At the timeout, its nonce is gone     | 0     | sdk/42 |

  @spec:abci#extend-a-vote
  Rule: A module can extend votes, verify them, and see them when it proposes

    Scenario: With such a module
      Given a module that votes with the height, and proposes no more transactions than there were votes
      And an engine has started a chain
      Then the next vote is extended with "tick 2"
      And a next vote extended with "tick 2" gets ACCEPT
      And a next vote extended with "tick 3" gets REJECT
      And a next vote extended with "" gets REJECT
      And after 2 votes for the block and one for none, 2 of 3 payments are proposed

    Scenario: Without one
      Given an engine has started a chain
      Then the next vote is extended with ""
      And a next vote extended with "anything" gets ACCEPT
      And after 2 votes for the block and one for none, 3 of 3 payments are proposed
