@spec:consortium#change-the-consensus-parameters
Feature: Change the consensus parameters

  @spec:consortium#query-the-consortium
  Rule: A section replaces the current one from the next block

    Scenario: The block's limits
      Given the authority has sent "weft.consortium.v1.MsgUpdateConsensusParams" with '{ "block": { "max_bytes": "-1", "max_gas": "2000000" } }'
      Then the next block's consensus parameters have '{ "block": { "max_bytes": "-1", "max_gas": "2000000" }, "evidence": { "max_age_num_blocks": "100000" } }'
      When "weft.consortium.v1.Query/ConsensusParams" is queried
      Then the answer has '{ "params": { "block": { "max_gas": "2000000" } } }'
      Given the next transaction has:
        | gas | 2000001 |
      When bob sends 1uxrn to zoe
      Then the transaction fails with "sdk/41"

    Scenario: One value, from the command line
      Given a running node
      When "weft tx consortium update-consensus-params --evidence-max-age 1h --from alice --yes" is run
      Then the next block's consensus parameters have '{ "evidence": { "max_age_duration": "3600000000000", "max_age_num_blocks": "100000" } }'

  Rule: Parameters that would stop the chain or its government are refused

    Scenario Outline: <case>
      When the authority sends "weft.consortium.v1.MsgUpdateConsensusParams" with '{ <sections> }'
      Then the proposal's actions fail with "<error>"

      Examples:
        | case                   | sections                                                                         | error         |
        | No section             |                                                                                  | consortium/2  |
        | A block of no bytes    | "block": { "max_gas": "-1" }                                                     | consortium/9  |
        | Evidence of no age     | "evidence": { "max_bytes": "1" }                                                 | consortium/9  |
        | An age beyond Go's     | "evidence": { "max_age_num_blocks": "1", "max_age_duration": "99999999999s" }    | consortium/9  |
        | No room but evidence's | "block": { "max_bytes": "1048576", "max_gas": "-1" }                             | consortium/10 |
        | Too little gas         | "block": { "max_bytes": "-1", "max_gas": "999999" }                              | consortium/10 |
