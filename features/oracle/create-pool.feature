@spec:oracle#create-a-pool
Feature: Create a pool, and change its list

  Rule: A pool has sound terms and at least a quorum of oracles

    Scenario: A pool is created
      When alice creates a pool of "bob and carol" with '{"quorum": 2}'
      Then the transaction emits "oracle_pool" with:
        | pool_id | 1           |
        | oracles | $bob,$carol |
      When "weft.oracle.v1.Query/Pool" is queried with '{"id": 1}'
      Then the answer has '{"pool": {"curator": "$alice", "terms": {"quorum": 2}}, "available": []}'

    Scenario Outline: Refused: <case>
      When alice creates a pool of "<oracles>" with '<terms>'
      Then the transaction fails with "<error>"

      Examples:
        | case                 | oracles     | terms                                      | error    |
        | no quorum            | bob         | {"quorum": 0}                              | oracle/2 |
        | too few oracles      | bob         | {"quorum": 2}                              | oracle/2 |
        | an oracle twice      | bob and bob | {}                                         | oracle/2 |
        | no timeout           | bob         | {"commit_timeout": "0s"}                   | oracle/2 |
        | too long a timeout   | bob         | {"reveal_timeout": "2592001s"}             | oracle/2 |
        | too many heartbeats  | bob         | {"max_heartbeats": 101}                    | oracle/2 |
        | too many rounds      | bob         | {"resolution_rounds": 5}                   | oracle/2 |
        | a fee in other coins | bob         | {"fee": {"denom": "gold", "amount": "1"}}  | sdk/10   |
        | a negative fee       | bob         | {"fee": {"denom": "uxrn", "amount": "-1"}} | sdk/10   |

  Rule: Only its curator changes a pool's list

    Scenario: An oracle that is taken off the list is not drawn, and gets its bond back
      Given a pool of 2 oracles with a quorum of 1
      When bob sends the oracle module's SetOracles with '{"pool_id": 1, "oracles": ["$bob"]}'
      Then the transaction fails with "oracle/4"
      When alice sends the oracle module's SetOracles with '{"pool_id": 2, "oracles": ["$carol"]}'
      Then the transaction fails with "oracle/3"
      When alice has sent the oracle module's SetOracles with '{"pool_id": 1, "oracles": ["$carol"]}'
      And "weft.oracle.v1.Query/Pool" is queried with '{"id": 1}'
      Then the answer has '{"available": ["$carol"]}'
      When bob has sent the oracle module's Unbond with '{"pool_id": 1}'
      Then bob has lost 0uxrn since genesis
