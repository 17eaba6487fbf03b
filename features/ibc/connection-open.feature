Feature: Open a connection
  The other chain's first ids are 07-tendermint-3, connection-5 and channel-7.

  Background:
    Given this chain and another have clients of each other

  Rule: Four steps open both ends

    @spec:ibc-connection#start-a-connection @spec:ibc-connection#answer-a-connection
    @spec:ibc-connection#open-a-connection
    Scenario: The handshake
      When the relayer sends ConnectionOpenInit to this chain
      Then the transaction emits "connection_open_init" with:
        | connection_id          | connection-0    |
        | client_id              | 07-tendermint-0 |
        | counterparty_client_id | 07-tendermint-3 |
      When the relayer sends ConnectionOpenTry to the other chain
      Then the transaction emits "connection_open_try" with:
        | connection_id              | connection-5 |
        | counterparty_connection_id | connection-0 |
      When the relayer sends ConnectionOpenAck to this chain
      Then the transaction emits "connection_open_ack" with:
        | counterparty_connection_id | connection-5 |
      When the relayer sends ConnectionOpenConfirm to the other chain
      Then the transaction emits "connection_open_confirm" with:
        | connection_id | connection-5 |
      And the other chain answers "ibc.core.connection.v1.Query/Connection" for '{"connection_id":"connection-5"}' with:
        """
        { "connection": { "state": "STATE_OPEN", "versions": [{ "features": ["ORDER_ORDERED", "ORDER_UNORDERED"] }] } }
        """
      When the relayer sends ConnectionOpenAck to this chain
      Then the transaction fails with "connection/6"

  Rule: Each step must match what the other chain has stored

    @spec:ibc-connection#start-a-connection @spec:ibc#identifiers
    Scenario: A faulty first step
      Then this chain refuses ConnectionOpenInit with each of these changes:
        | field                          | value             | error        |
        | client_id                      | "07-tendermint-9" | client/29    |
        | client_id                      | "a/b/c/d"         | host/2       |
        | counterparty.client_id         | "abc"             | host/2       |
        | counterparty                   | null              | connection/7 |
        | counterparty.prefix.key_prefix | "aWJj" * 86       | connection/7 |
        | counterparty.connection_id     | "connection-5"    | connection/7 |
        | version.identifier             | "2"               | connection/9 |
        | version.features               | []                | connection/9 |
        | version.features               | ["ORDER_DAG"]     | connection/9 |

    @spec:ibc-connection#answer-a-connection @spec:ibc#proofs
    Scenario: A faulty second step
      Given the relayer has sent ConnectionOpenInit to the other chain
      Then this chain refuses ConnectionOpenTry with each of these changes:
        | field                            | value             | error         |
        | proof_init                       | ""                | commitment/2  |
        | proof_init                       | "/w=="            | commitment/2  |
        | proof_height.revision_height     | "100000"          | ibc/9         |
        | proof_height.revision_number     | "1"               | client/7      |
        | delay_period                     | "1"               | commitment/2  |
        | counterparty.client_id           | "07-tendermint-4" | commitment/2  |
        | counterparty.connection_id       | "connection-6"    | commitment/2  |
        | counterparty.connection_id       | ""                | host/2        |
        | counterparty.prefix.key_prefix   | "YmFuaw=="        | commitment/2  |
        | counterparty_versions.0.features | ["ORDER_ORDERED"] | commitment/2  |
        | counterparty_versions.0.features | ["ORDER_DAG"]     | connection/10 |
        | counterparty_versions            | []                | connection/10 |

    @spec:ibc-connection#open-a-connection
    Scenario: Faulty last steps
      Given the relayer has sent ConnectionOpenInit to this chain
      And the relayer has sent ConnectionOpenTry to the other chain
      Then this chain refuses ConnectionOpenAck with each of these changes:
        | field                      | value             | error        |
        | connection_id              | "connection-1"    | connection/3 |
        | counterparty_connection_id | "connection-6"    | commitment/2 |
        | version.features           | ["ORDER_ORDERED"] | commitment/2 |
        | version.identifier         | "2"               | connection/9 |
      When the relayer sends ConnectionOpenConfirm to the other chain
      Then the transaction fails with "commitment/2"

  @spec:ibc-connection#the-delay-period
  Rule: A delay holds packets back, in time and in blocks

    Scenario: A packet waits for the delay
      Given they have an open connection with a delay of 300 seconds
      And the channel has been opened
      And alice has transferred 5 uother from the other chain to bob
      And the relayer has updated the client on this chain for RecvPacket
      And the consortium has set the expected time between blocks to 1 second
      When the relayer sends the message that it held back
      Then the transaction fails with "07-tendermint/10"
      When 300 seconds have passed
      And the relayer sends the message that it held back
      Then the transaction fails with "07-tendermint/10"
      Given the consortium has set the expected time between blocks to 100 seconds
      When the relayer sends the message that it held back
      Then bob owns 5 transfer/channel-0/uother on this chain

    Scenario: Nobody else may set the expected time
      When alice sends "ibc.core.connection.v1.MsgUpdateParams":
        """
        { "signer": "$alice", "params": { "max_expected_time_per_block": "1" } }
        """
      Then the transaction fails with "sdk/4"
