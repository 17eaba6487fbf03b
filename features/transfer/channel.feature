@spec:transfer#transfer-channels
Feature: Transfer channels

  Background:
    Given this chain and another have clients of each other

  Rule: A transfer channel is unordered and speaks ics20-1

    Scenario: Other channels are refused, and an empty version means ics20-1
      Given they have an open connection
      Then this chain refuses ChannelOpenInit with each of these changes:
        | field            | value           | error      |
        | channel.ordering | "ORDER_ORDERED" | channel/6  |
        | channel.version  | "ics20-2"       | transfer/4 |
      When the relayer sends ChannelOpenInit to this chain with:
        | channel.version | "" |
      Then the response has:
        """
        { "version": "ics20-1" }
        """

    Scenario: The other end insists on another version
      Given a contract on the other chain poses as its transfer module
      And the relayer has sent ChannelOpenInit to this chain
      And the contract on the other chain will answer:
        """
        { "ok": { "version": "ics20-2" } }
        """
      And the relayer has sent ChannelOpenTry to the other chain
      When the relayer sends ChannelOpenAck to this chain
      Then the transaction fails with "transfer/4"

  Rule: Only the other end can close it

    Scenario: Closing
      Given a contract on the other chain poses as its transfer module
      And the channel has been opened
      When the relayer sends ChannelCloseInit to this chain
      Then the transaction fails with "ibc/8"
      Given the relayer has sent ChannelCloseInit to the other chain
      When the relayer sends ChannelCloseConfirm to this chain
      Then the channel is CLOSED on this chain
