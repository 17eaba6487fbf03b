Feature: Queries of the application

  @spec:store#queries-at-past-heights @spec:store#versions @spec:errors#query-errors
  Rule: A query reads the state at a height

    Scenario: Before and after a payment, and in the future
      Given alice has sent 5uxrn to newcomer
      When "cosmos.bank.v1beta1.Query/Balance" is queried at height 1 with '{ "address": "$newcomer", "denom": "uxrn" }'
      Then the answer has '{ "balance": { "amount": "0" } }'
      When "cosmos.bank.v1beta1.Query/Balance" is queried at height 2 with '{ "address": "$newcomer", "denom": "uxrn" }'
      Then the answer has '{ "balance": { "amount": "5" } }'
      When "cosmos.bank.v1beta1.Query/Params" is queried at height 3 with '{}'
      Then the query fails with "sdk/26"

    @spec:store#pruning
    Scenario: A pruned height is answered with the lowest one
      Given the setting "pruning" is "everything"
      And 11 blocks have passed
      When "cosmos.bank.v1beta1.Query/Params" is queried at height 2 with '{}'
      Then the query fails with "sdk/38"
      And the query's log contains "lowest height is 8"

  @spec:store#hashing @spec:application#queries
  Rule: A stock ICS-23 verifier accepts the proofs, against the next header's app hash

    Background:
      Given alice has sent 5uxrn to newcomer
      And 1 block has passed

    @spec:store#proving-a-value @spec:store#describing-a-tree-to-a-verifier
    Scenario: A balance
      Then the proof at height 2 shows that newcomer holds "5" in uxrn, and no other amount

    @spec:store#proving-absence
    Scenario: No balance
      Then the proof at height 2 shows that stranger holds nothing in uxrn

  @spec:application#queries
  Rule: Other paths

    Scenario Outline: <path>
      When the path "<path>" is asked with "<data>"
      Then the raw answer <outcome>

      Examples:
        | path                 | data | outcome                    |
        | /app/version         |      | matches "^\\d+\\.\\d+"     |
        | /store/bank/subspace | 00   | matches "uxrn.*10{16}$"    |
        | /store/nothing/key   | 00   | fails with "sdk/6"         |
        | /store/bank/key      |      | fails with "sdk/18"        |
        | /app/simulate        | 00   | fails with "sdk/2"         |
        | /nothing             |      | fails with "sdk/6"         |

    Scenario: A query stops at its gas limit
      Given the setting "query-gas-limit" is "500"
      When "cosmos.bank.v1beta1.Query/Params" is queried
      Then the query fails with "sdk/11"

    @spec:application#consensus-parameters
    Scenario: The consensus parameters
      When "cosmos.consensus.v1.Query/Params" is queried
      Then the answer has '{ "params": { "block": { "max_gas": "1000000000" } } }'
