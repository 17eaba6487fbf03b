Feature: What a contract asks of IBC

  Background:
    Given this chain and another have clients of each other

  @spec:wasm-ibc#send-a-packet @spec:wasm-ibc#close-a-channel
  Rule: A contract uses only its own channels

    Scenario: Another contract's channel
      Given they have an open unordered channel between two contracts
      And a new contract with the IBC entry points is the contract on this chain
      Then each of these messages from the contract is refused:
        | {"ibc":{"send_packet":{"channel_id":"channel-0","data":"AQ==","timeout":{"timestamp":"9000000000000000000"}}}} | channel/3 |
        | {"ibc":{"close_channel":{"channel_id":"channel-0"}}}                                                           | channel/3 |
        | {"ibc":{"transfer":{"channel_id":"channel-0","to_address":"far","amount":{"denom":"uxrn","amount":"1"}}}}      | channel/3 |
      When the contract on this chain sends as protobuf:
        """
        { "@type": "/cosmwasm.wasm.v1.MsgIBCSend", "channel": "channel-0", "timeout_timestamp": "1", "data": "AQ==" }
        """
      Then the transaction fails with "channel/3"
      Given a new contract without the IBC entry points is the contract on this chain
      Then each of these messages from the contract is refused:
        | {"ibc":{"send_packet":{"channel_id":"channel-0","data":"AQ==","timeout":{"timestamp":"9000000000000000000"}}}} | wasm/17 |
        | {"ibc":{"close_channel":{"channel_id":"channel-0"}}}                                                           | wasm/17 |
      And the channel is OPEN on this chain

    Scenario: Faulty messages on its own channel, which it then closes
      Given they have an open unordered channel between two contracts
      Then each of these messages from the contract is refused:
        | {"ibc":{"send_packet":{"channel_id":"channel-0","data":"AQ=="}}}                                                | channel/13 |
        | {"ibc":{"send_packet":{"channel_id":"channel-0","data":"AQ==","timeout":{"timestamp":"soon"}}}}                 | wasm/29    |
        | {"ibc":{"send_packet":{"channel_id":"channel-0","data":"AQ==","timeout":{"timestamp":"99999999999999999999"}}}} | wasm/29    |
        | {"any":{"type_url":"/cosmwasm.wasm.v1.MsgIBCSend","value":"/w=="}}                                              | wasm/10    |
        | {"ibc":{"pay_packet_fee":{}}}                                                                                   | wasm/20    |
      When the contract on this chain sends:
        """
        { "ibc": { "close_channel": { "channel_id": "channel-0" } } }
        """
      Then the channel is CLOSED on this chain

    Scenario: The protobuf messages, whose timeouts are relative
      Given they have an open unordered channel between two contracts
      When the contract on this chain sends as protobuf:
        """
        { "@type": "/cosmwasm.wasm.v1.MsgIBCSend", "channel": "channel-0", "timeout_height": "500", "timeout_timestamp": "60000000000", "data": "AQ==" }
        """
      Then the packet's timeouts are 500 blocks after the client's height and 60 seconds after its block
      When the contract on this chain sends as protobuf:
        """
        { "@type": "/cosmwasm.wasm.v1.MsgIBCCloseChannel", "channel": "channel-0" }
        """
      Then the channel is CLOSED on this chain

  @spec:wasm-ibc#send-coins
  Rule: Any contract may transfer its coins

    Scenario: A contract without a port
      Given they have an open transfer channel
      And a new contract without the IBC entry points is the contract on this chain
      When the contract on this chain sends:
        """
        { "ibc": { "transfer": { "channel_id": "channel-0", "to_address": "$nora", "amount": { "denom": "uxrn", "amount": "40" },
          "timeout": { "timestamp": "9000000000000000000" }, "memo": "rent" } } }
        """
      And the relayer sends RecvPacket to the other chain
      Then the transaction emits "fungible_token_packet" with:
        | sender | $contract |
        | memo   | rent      |
      And nora owns 40 transfer/channel-7/uxrn on the other chain
      And contract owns 60 uxrn on this chain

  @spec:wasm-ibc#indexing-and-queries
  Rule: A contract sees open channels

    Scenario: Its port and its channels
      Given they have an open unordered channel between two contracts
      And the relayer has sent ChannelOpenInit to this chain
      Then the contract's query '{"port_id":{}}' is answered with:
        """
        { "port_id": "$port" }
        """
      And the contract's query '{"list_channels":{"port_id":null}}' is answered with:
        """
        { "channels": [{
          "endpoint": { "port_id": "$port", "channel_id": "channel-0" },
          "counterparty_endpoint": { "port_id": "$far_port", "channel_id": "channel-7" },
          "order": "ORDER_UNORDERED", "version": "puppet-1", "connection_id": "connection-0" }] }
        """
      And the contract's query '{"list_channels":{"port_id":"wasm."}}' is answered with:
        """
        { "channels": [] }
        """
      And the contract's query '{"channel":{"channel_id":"channel-0"}}' is answered with:
        """
        { "channel": {
          "endpoint": { "port_id": "$port", "channel_id": "channel-0" },
          "counterparty_endpoint": { "port_id": "$far_port", "channel_id": "channel-7" },
          "order": "ORDER_UNORDERED", "version": "puppet-1", "connection_id": "connection-0" } }
        """
      And the contract's query '{"channel":{"channel_id":"channel-1"}}' is answered with:
        """
        {}
        """
