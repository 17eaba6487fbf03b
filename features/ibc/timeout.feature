@spec:ibc-packet#time-out-a-packet
Feature: Time out a packet

  Background:
    Given this chain and another have clients of each other

  Rule: The other chain must have passed the timeout

    Scenario: By time
      Given they have an open transfer channel
      And alice has transferred 5 uxrn from this chain to bob
      And 3600 seconds have passed
      When the relayer sends Timeout to this chain
      Then the transaction fails with "channel/39"
      Given 3600 seconds have passed on both chains
      When the relayer sends Timeout to this chain
      Then the transaction emits "timeout_packet" with:
        | packet_sequence | 1 |
      And the channel is OPEN on this chain

    Scenario: By height
      Given they have an open transfer channel
      And alice has transferred 5 uxrn from this chain to bob with:
        | timeout_timestamp | "0"                                                  |
        | timeout_height    | { "revision_number": "2", "revision_height": "100" } |
      When the relayer sends Timeout to this chain
      Then the transaction fails with "channel/39"
      Given the other chain has reached height 99
      When the relayer sends RecvPacket to the other chain
      Then the transaction fails with "channel/40"
      When the relayer sends Timeout to this chain
      Then alice has lost 0uxrn since genesis

  Rule: The other chain must not have received the packet

    Scenario: A received packet cannot time out
      Given they have an open transfer channel
      And alice has transferred 5 uxrn from this chain to bob
      And the relayer has sent RecvPacket to the other chain
      And 3600 seconds have passed on both chains
      When the relayer sends Timeout to this chain
      Then the transaction fails with "commitment/2"
      And alice has lost 5uxrn since genesis

    Scenario: On an ordered channel, which the timeout closes
      Given they have an open ordered channel between two contracts
      And the contract on this chain has sent the packet "first"
      And the contract on this chain has sent the packet "second"
      And the relayer has sent RecvPacket 1 to the other chain
      And 3600 seconds have passed on both chains
      Then this chain refuses Timeout 1 with each of these changes:
        | field              | value | error        |
        | next_sequence_recv | "2"   | channel/19   |
        | next_sequence_recv | "1"   | commitment/2 |
      When the relayer sends Timeout 2 to this chain
      Then the transaction emits "channel_close" with:
        | channel_id              | channel-0     |
        | packet_channel_ordering | ORDER_ORDERED |
      And the channel is CLOSED on this chain

  @spec:ibc-client#expiry
  Rule: An expired client carries nothing

    Scenario: Neither a proof nor a new packet is accepted
      Given they have an open transfer channel
      And alice has transferred 5 uother from the other chain to bob with:
        | timeout_timestamp | "9000000000000000000" |
      And the relayer has updated the client on this chain for RecvPacket
      And 86400 seconds have passed
      When the relayer sends the message that it held back
      Then the transaction fails with "client/29"
      When alice transfers 5 uxrn from this chain to bob
      Then the transaction fails with "client/29"
