@spec:ibc-channel#close-a-channel
Feature: Close a channel

  Background:
    Given this chain and another have clients of each other
    And they have an open unordered channel between two contracts

  Rule: One end closes, and the other follows on a proof

    Scenario: Closing both ends
      Given the contract on the other chain has sent the packet "late"
      When the relayer sends ChannelCloseConfirm to the other chain
      Then the transaction fails with "commitment/2"
      When the relayer sends ChannelCloseInit to this chain
      Then the transaction emits "channel_close_init" with:
        | channel_id | channel-0 |
      When the relayer sends ChannelCloseConfirm to the other chain
      Then the transaction emits "channel_close_confirm" with:
        | channel_id | channel-7 |
      And the channel is CLOSED on this chain
      And the channel is CLOSED on the other chain
      When the relayer sends ChannelCloseInit to this chain
      Then the transaction fails with "channel/5"
      When the relayer sends RecvPacket to this chain
      Then the transaction fails with "channel/5"

  @spec:ibc-packet#time-out-on-close
  Rule: A packet that the closed end never received times out at once

    Scenario: One packet was received before the close, and one was not
      Given the contract on this chain has sent the packet "first"
      And the contract on this chain has sent the packet "second"
      And the relayer has sent RecvPacket 1 to the other chain
      When the relayer sends TimeoutOnClose 2 to this chain
      Then the transaction fails with "commitment/2"
      Given the relayer has sent ChannelCloseInit to the other chain
      When the relayer sends TimeoutOnClose 1 to this chain
      Then the transaction fails with "commitment/2"
      When the relayer sends TimeoutOnClose 2 to this chain
      Then the transaction emits "timeout_packet" with:
        | packet_sequence | 2 |
      When the relayer sends TimeoutOnClose 2 to this chain
      Then CheckTx refuses the transaction with "channel/22"
