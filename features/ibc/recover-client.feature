@spec:ibc-client#recover-a-client
Feature: Recover a client

  Background:
    Given a remote chain whose validators are "A B C D"
    And alice created a client of it at height 10

  Rule: The consortium revives a client from a substitute

    Scenario: An expired client keeps its states
      Given 86400 seconds have passed
      And alice created a client of it at height 40 and minute 1400 with:
        | client_state.trusting_period | "100000s" |
      When the consortium recovers 07-tendermint-0 from 07-tendermint-1
      Then the transaction emits "recover_client" with:
        | subject_client_id | 07-tendermint-0 |
      And the client is Active and knows the heights "10 40"

    Scenario: A frozen client's earlier states are withdrawn
      Given alice sent these headers as misbehaviour in a MsgUpdateClient:
        | height | state  |
        | 20     | honest |
        | 20     | forked |
      And alice created a client of it at height 40
      When the consortium recovers 07-tendermint-0 from 07-tendermint-1
      Then the client is Active and knows the heights "40"
      And these headers, in turn, have these outcomes:
        | height | trusts | outcome  |
        | 41     | 10     | client/7 |
        | 41     | 40     | accepted |

  Rule: The subject must need it, and the substitute must fit

    Scenario: Unfit recoveries
      Given alice created a client of it at height 10
      And alice created a client of it at height 40 and minute 40 with:
        | client_state.max_clock_drift | "5s" |
      When the consortium recovers 07-tendermint-0 from 07-tendermint-2
      Then the authority's message fails with "client/24"
      Given alice sent these headers as misbehaviour in a MsgUpdateClient:
        | height | state  |
        | 20     | honest |
        | 20     | forked |
      When the consortium recovers 07-tendermint-0 from 07-tendermint-1
      Then the authority's message fails with "client/26"
      When the consortium recovers 07-tendermint-0 from 07-tendermint-2
      Then the authority's message fails with "client/27"
      When the consortium recovers 07-tendermint-0 from 07-tendermint-9
      Then the authority's message fails with "client/29"

    Scenario: Nobody else may recover a client
      When alice sends "ibc.core.client.v1.MsgRecoverClient":
        """
        { "signer": "$alice", "subject_client_id": "07-tendermint-0", "substitute_client_id": "07-tendermint-1" }
        """
      Then the transaction fails with "sdk/4"
