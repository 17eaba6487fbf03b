@spec:wasm-ibc#channel-entry-points
Feature: A contract's channels

  Background:
    Given this chain and another have clients of each other
    And each has a contract that wants an ordered channel

  Rule: The contract hears of every step

    Scenario: It opens, with the version that the second contract chose, and closes
      When the relayer sends ChannelOpenInit to this chain
      Then ibc_channel_open on this chain was called with:
        """
        { "open_init": { "channel": {
          "endpoint": { "port_id": "$port", "channel_id": "channel-0" },
          "counterparty_endpoint": { "port_id": "$far_port", "channel_id": "" },
          "order": "ORDER_ORDERED", "version": "puppet-1", "connection_id": "connection-0" } } }
        """
      Given the contract on the other chain will answer:
        """
        { "ok": { "version": "puppet-2" } }
        """
      When the relayer sends ChannelOpenTry to the other chain
      Then ibc_channel_open on the other chain was called with:
        """
        { "open_try": { "counterparty_version": "puppet-1" } }
        """
      When the relayer sends ChannelOpenAck to this chain
      Then ibc_channel_connect on this chain was called with:
        """
        { "open_ack": { "channel": { "counterparty_endpoint": { "channel_id": "channel-7" } }, "counterparty_version": "puppet-2" } }
        """
      When the relayer sends ChannelOpenConfirm to the other chain
      Then ibc_channel_connect on the other chain was called with:
        """
        { "open_confirm": { "channel": { "version": "puppet-2" } } }
        """
      When the relayer sends ChannelCloseInit to this chain
      And the relayer sends ChannelCloseConfirm to the other chain
      Then ibc_channel_close on this chain was called with:
        """
        { "close_init": { "channel": { "endpoint": { "channel_id": "channel-0" } } } }
        """
      And ibc_channel_close on the other chain was called with:
        """
        { "close_confirm": { "channel": { "endpoint": { "channel_id": "channel-7" } } } }
        """

  Rule: The contract may refuse

    Scenario: It refuses to open
      Given the contract on this chain will answer:
        """
        { "error": "not today" }
        """
      When the relayer sends ChannelOpenInit to this chain
      Then the transaction fails with "wasm/5"
      And the transaction's log contains "not today"

    Scenario: It refuses to close
      Given the channel has been opened
      And the contract on this chain will answer:
        """
        { "error": "still in use" }
        """
      When the relayer sends ChannelCloseInit to this chain
      Then the transaction fails with "wasm/5"
      And the channel is OPEN on this chain

  @spec:wasm-ibc#identifiers
  Rule: Only a contract with the entry points has a port

    Scenario: Other ports, and a missing version
      When "cosmwasm.wasm.v1.Query/ContractInfo" is queried with '{ "address": "$contract" }'
      Then the answer has '{ "contract_info": { "ibc_port_id": "$port" } }'
      Given a new contract without the IBC entry points is the contract on this chain
      Then this chain refuses ChannelOpenInit with each of these changes:
        | field           | value            | error   |
        | port_id         | "wasm.$contract" | host/2  |
        | port_id         | "$port"          | wasm/17 |
        | port_id         | "wasm.nobody"    | sdk/7   |
        | channel.version | ""               | wasm/12 |
