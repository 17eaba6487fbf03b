@spec:ibc-packet#acknowledge-a-packet
Feature: Acknowledge a packet

  Rule: Only the acknowledgement that the other chain wrote settles a packet

    Scenario: A forged acknowledgement, and then the true one
      Given this chain and another have clients of each other
      And they have an open transfer channel
      And alice has transferred 5 uxrn from this chain to bob
      And the relayer has sent RecvPacket to the other chain
      Then this chain refuses Acknowledgement with each of these changes:
        | field                      | value              | error        |
        | acknowledgement            | "eyJlcnJvciI6IiJ9" | commitment/2 |
        | acknowledgement            | ""                 | channel/16   |
        | proof_acked                | ""                 | commitment/2 |
        | packet.data                | "e30="             | channel/13   |
        | packet.destination_channel | "channel-8"        | channel/13   |
      When the relayer sends Acknowledgement to this chain
      Then the transaction emits "acknowledge_packet" with:
        | packet_sequence    | 1         |
        | packet_src_channel | channel-0 |
      When the relayer sends Acknowledgement to this chain
      Then CheckTx refuses the transaction with "channel/22"
      And alice has lost 5uxrn since genesis
