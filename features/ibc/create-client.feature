@spec:ibc-client#create-a-client
Feature: Create a client

  Background:
    Given a remote chain whose validators are "A B C D"

  Rule: A client starts from one trusted consensus state

    Scenario: A new client is active
      When alice creates a client of it at height 10
      Then the response has:
        """
        { "client_id": "07-tendermint-0" }
        """
      And the transaction emits "create_client" with:
        | client_id        | 07-tendermint-0 |
        | client_type      | 07-tendermint   |
        | consensus_height | 3-10            |
      And the transaction emits "message" with:
        | module | ibc_client |
      And the client is Active and knows the heights "10"

    Scenario: A development chain with a client makes blocks for relayers to wait for
      When alice creates a client of it at height 10
      Then this chain makes a block without being asked

  Rule: Its settings must be sound

    @spec:ibc-client#expiry
    Scenario: Unsound settings
      Then creating a client of it is refused with each of these changes:
        | field                                             | value                  | error            |
        | client_state                                      | null                   | client/10        |
        | client_state.chain_id                             | " "                    | 07-tendermint/2  |
        | client_state.chain_id                             | "x" * 51               | 07-tendermint/2  |
        | client_state.trust_level.denominator              | "4"                    | 07-tendermint/15 |
        | client_state.trust_level.numerator                | "4"                    | 07-tendermint/15 |
        | client_state.trust_level                          | {}                     | 07-tendermint/15 |
        | client_state.trusting_period                      | "0s"                   | 07-tendermint/3  |
        | client_state.trusting_period                      | "1814400s"             | 07-tendermint/3  |
        | client_state.unbonding_period                     | "-1s"                  | 07-tendermint/4  |
        | client_state.max_clock_drift                      | null                   | 07-tendermint/7  |
        | client_state.latest_height.revision_number        | "4"                    | 07-tendermint/5  |
        | client_state.latest_height.revision_height        | "0"                    | 07-tendermint/5  |
        | client_state.proof_specs                          | []                     | 07-tendermint/13 |
        | client_state.proof_specs.0.inner_spec.child_size  | 32                     | 07-tendermint/13 |
        | consensus_state.root.hash                         | ""                     | client/8         |
        | consensus_state.next_validators_hash              | "AA=="                 | client/8         |
        | consensus_state.timestamp                         | "1969-01-01T00:00:00Z" | client/8         |
        | consensus_state.timestamp                         | "2001-01-01T00:00:00Z" | client/29        |
        | client_state.frozen_height.revision_height        | "1"                    | client/29        |
