Feature: Open a channel

  Background:
    Given this chain and another have clients of each other

  Rule: Four steps open both ends

    @spec:ibc-channel#start-a-channel @spec:ibc-channel#open-a-channel
    Scenario: The handshake
      Given they have an open connection
      When the relayer sends ChannelOpenInit to this chain
      Then the response has:
        """
        { "channel_id": "channel-0", "version": "ics20-1" }
        """
      And the transaction emits "channel_open_init" with:
        | port_id       | transfer     |
        | channel_id    | channel-0    |
        | connection_id | connection-0 |
      When the relayer sends ChannelOpenTry to the other chain
      Then the transaction emits "channel_open_try" with:
        | channel_id              | channel-7 |
        | counterparty_channel_id | channel-0 |
        | version                 | ics20-1   |
      And the channel is TRYOPEN on the other chain
      When the relayer sends ChannelOpenAck to this chain
      Then the transaction emits "channel_open_ack" with:
        | counterparty_channel_id | channel-7 |
      When the relayer sends ChannelOpenConfirm to the other chain
      Then the transaction emits "channel_open_confirm" with:
        | channel_id | channel-7 |
      And the channel is OPEN on this chain
      And the channel is OPEN on the other chain
      When the relayer sends ChannelOpenAck to this chain
      Then the transaction fails with "channel/5"

  Rule: A channel must be well formed, and fit its connection and its port

    @spec:ibc-channel#start-a-channel @spec:ibc#applications
    Scenario: A faulty first step
      Given they have an open connection that allows only ORDER_UNORDERED
      Then this chain refuses ChannelOpenInit with each of these changes:
        | field                           | value                            | error        |
        | port_id                         | "nobody"                         | port/5       |
        | port_id                         | "a/b"                            | host/2       |
        | channel                         | null                             | channel/5    |
        | channel.state                   | "STATE_OPEN"                     | channel/5    |
        | channel.ordering                | "ORDER_NONE_UNSPECIFIED"         | channel/6    |
        | channel.ordering                | "ORDER_ORDERED"                  | connection/9 |
        | channel.connection_hops         | ["connection-0", "connection-0"] | channel/15   |
        | channel.connection_hops         | ["connection-1"]                 | connection/3 |
        | channel.counterparty            | null                             | channel/7    |
        | channel.counterparty.channel_id | "channel-7"                      | channel/7    |
        | channel.version                 | "v" * 8193                       | channel/4    |

  @spec:ibc-channel#open-a-channel
  Rule: Each later step must match what the other chain has stored

    Scenario: Faulty later steps
      Given they have an open connection
      And the relayer has sent ChannelOpenInit to this chain
      Then the other chain refuses ChannelOpenTry with each of these changes:
        | field                           | value           | error        |
        | channel.ordering                | "ORDER_ORDERED" | commitment/2 |
        | channel.counterparty.port_id    | "another"       | commitment/2 |
        | channel.counterparty.channel_id | "channel-1"     | commitment/2 |
        | counterparty_version            | "ics20-2"       | commitment/2 |
      Given the relayer has sent ChannelOpenTry to the other chain
      Then this chain refuses ChannelOpenAck with each of these changes:
        | field                   | value       | error        |
        | channel_id              | "channel-1" | channel/3    |
        | counterparty_channel_id | "channel-8" | commitment/2 |
        | counterparty_version    | "ics20-2"   | commitment/2 |
      When the relayer sends ChannelOpenConfirm to the other chain
      Then the transaction fails with "commitment/2"

    Scenario: The connection is not open yet
      Given the relayer has sent ConnectionOpenInit to this chain
      And the relayer has sent ConnectionOpenTry to the other chain
      And the relayer has sent ChannelOpenInit to this chain
      When the relayer sends ChannelOpenTry to the other chain
      Then the transaction fails with "connection/6"
