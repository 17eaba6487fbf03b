@spec:wasm-ibc#packet-entry-points
Feature: A contract's packets

  Background:
    Given this chain and another have clients of each other
    And they have an open unordered channel between two contracts
    And the contract on the other chain has sent the packet "ping"

  Rule: Each contract hears of its packets

    Scenario: A packet is received and acknowledged
      When the relayer sends RecvPacket to this chain
      Then the transaction emits "ibc_packet_received" with:
        | _contract_address | $contract |
        | success           | true      |
      And ibc_packet_receive on this chain was called with:
        """
        { "packet": { "data": "cGluZw==", "sequence": 1, "timeout": { "block": null },
            "src": { "port_id": "$far_port", "channel_id": "channel-7" },
            "dest": { "port_id": "$port", "channel_id": "channel-0" } },
          "relayer": "$judy" }
        """
      When the relayer sends Acknowledgement to the other chain
      Then ibc_packet_ack on the other chain was called with:
        """
        { "acknowledgement": { "data": "cG9uZw==" }, "original_packet": { "data": "cGluZw==" }, "relayer": "$judy" }
        """

    Scenario: A packet times out
      Given 3600 seconds have passed on both chains
      When the relayer sends Timeout to the other chain
      Then ibc_packet_timeout on the other chain was called with:
        """
        { "packet": { "data": "cGluZw==" }, "relayer": "$judy" }
        """

  @spec:ibc-packet#error-acknowledgements
  Rule: A failure is undone, and acknowledged by its code

    Scenario: The contract returns an error
      Given the contract on this chain will answer:
        """
        { "error": "a private reason" }
        """
      When the relayer sends RecvPacket to this chain
      Then this chain has acknowledged the packet with '{"error":"ABCI error: wasm/5: error handling packet: see events for details"}'
      And ibc_packet_receive on this chain has left no trace

    Scenario: A trap puts the packet off
      Given the contract on this chain will trap
      When the relayer sends RecvPacket to this chain
      Then the transaction fails with "wasm/29"
      Given the contract on this chain will acknowledge with "now"
      When the relayer sends RecvPacket to this chain
      Then this chain has acknowledged the packet with "now"

    Scenario: Running out of gas is no failure of the packet
      Given the relayer gives 100000 gas
      When the relayer sends RecvPacket to this chain
      Then the transaction fails with "sdk/11"

  @spec:ibc#applications
  Rule: A packet makes nobody a signer

    Scenario: The contract cannot spend the relayer's coins
      Given the contract on this chain will answer with:
        """
        { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$judy", "to_address": "$nora", "amount": [{ "denom": "uxrn", "amount": "5" }] }
        """
      When the relayer sends RecvPacket to this chain
      Then this chain has acknowledged the packet with '{"error":"ABCI error: sdk/4: error handling packet: see events for details"}'
      And nora holds 0uxrn

    Scenario: It can spend its own
      Given the contract on this chain will answer with:
        """
        { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$contract", "to_address": "$nora", "amount": [{ "denom": "uxrn", "amount": "5" }] }
        """
      When the relayer sends RecvPacket to this chain
      Then nora holds 5uxrn

  @spec:wasm-ibc#acknowledge-later
  Rule: A contract may acknowledge later, once

    Scenario: The answer comes after an export and an import
      Given the contract on this chain will answer:
        """
        { "ok": { "acknowledgement": null, "messages": [], "attributes": [], "events": [] } }
        """
      When the relayer sends RecvPacket to this chain
      Then the transaction emits no "write_acknowledgement" event
      When the chain is exported and imported
      And the contract on this chain sends:
        """
        { "ibc": { "write_acknowledgement": { "channel_id": "channel-0", "packet_sequence": 1, "ack": { "data": "bGF0ZQ==" } } } }
        """
      Then this chain has acknowledged the packet with "late"
      And each of these messages from the contract is refused:
        | {"ibc":{"write_acknowledgement":{"channel_id":"channel-0","packet_sequence":1,"ack":{"data":"AQ=="}}}} | wasm/14 |
        | {"ibc":{"write_acknowledgement":{"channel_id":"channel-0","packet_sequence":2,"ack":{"data":"AQ=="}}}} | wasm/14 |
