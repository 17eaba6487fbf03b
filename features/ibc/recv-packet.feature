Feature: Send and receive a packet

  Background:
    Given this chain and another have clients of each other

  @spec:ibc-packet#send-a-packet
  Rule: A sent packet is announced and committed to

    Scenario: The event and the commitment
      Given they have an open unordered channel between two contracts
      When the contract on this chain sends:
        """
        { "ibc": { "send_packet": { "channel_id": "channel-0", "data": "cGluZw==",
          "timeout": { "block": { "revision": 2, "height": 9000 }, "timestamp": "9000000000000000000" } } } }
        """
      Then the transaction emits "send_packet" with:
        | packet_data              | ping                |
        | packet_data_hex          | 70696e67            |
        | packet_timeout_height    | 2-9000              |
        | packet_timeout_timestamp | 9000000000000000000 |
        | packet_sequence          | 1                   |
        | packet_src_port          | $port      |
        | packet_src_channel       | channel-0           |
        | packet_dst_port          | $far_port  |
        | packet_dst_channel       | channel-7           |
        | packet_channel_ordering  | ORDER_UNORDERED     |
        | packet_connection        | connection-0        |
      When "ibc.core.channel.v1.Query/PacketCommitment" is queried with:
        """
        { "port_id": "$port", "channel_id": "channel-0", "sequence": "1" }
        """
      Then the answer has '{ "commitment": "JYSDGnn5XDoCJsl1XaLEu9hrjfKID+5vCnhO0tPpAS4=" }'

    Scenario: A packet needs a timeout that has not passed
      Given they have an open transfer channel
      Then a transfer by alice is refused with each of these changes:
        | field             | value                                              | error      |
        | timeout_timestamp | "0"                                                | channel/13 |
        | timeout_timestamp | "1"                                                | channel/40 |
        | timeout_height    | { "revision_number": "2", "revision_height": "1" } | channel/40 |
        | timeout_height    | { "revision_height": "9000" }                      | channel/40 |

  @spec:ibc-packet#receive-a-packet
  Rule: Only the packet that was sent is received, and only in time

    Scenario: A changed packet or a wrong proof
      Given they have an open transfer channel
      And alice has transferred 5 uother from the other chain to bob
      Then this chain refuses RecvPacket with each of these changes:
        | field                      | value                 | error        |
        | packet.data                | "e30="                | commitment/2 |
        | packet.sequence            | "2"                   | commitment/2 |
        | packet.timeout_timestamp   | "9000000000000000000" | commitment/2 |
        | proof_commitment           | "CgAKAA=="            | commitment/2 |
        | packet.source_channel      | "channel-8"           | channel/13   |
        | packet.source_port         | "another"             | channel/13   |
        | packet.destination_channel | "channel-1"           | channel/3    |
        | packet.data                | ""                    | channel/13   |
        | packet.data                | "AAAA" * 87382        | channel/13   |
        | packet                     | null                  | channel/13   |
      When the relayer sends RecvPacket to this chain
      Then the transaction emits "recv_packet" with:
        | packet_sequence | 1 |
      And the transaction emits "write_acknowledgement" with:
        | packet_ack        | {"result":"AQ=="}                  |
        | packet_ack_hex    | 7b22726573756c74223a2241513d3d227d |
        | packet_connection | connection-0                       |

    Scenario: The packet's time has passed
      Given they have an open transfer channel
      And alice has transferred 5 uother from the other chain to bob
      When 3600 seconds have passed on both chains
      And the relayer sends RecvPacket to this chain
      Then the transaction fails with "channel/40"

  @spec:ibc-packet#receive-a-packet @spec:ibc-packet#acknowledge-a-packet
  Rule: Only an ordered channel keeps order

    Scenario: Unordered
      Given they have an open unordered channel between two contracts
      And the contract on this chain has sent the packet "first"
      And the contract on this chain has sent the packet "second"
      And the relayer has sent RecvPacket 2 to the other chain
      And the relayer has sent Acknowledgement 2 to this chain
      When the relayer sends RecvPacket 1 to the other chain
      Then the response has:
        """
        { "result": "RESPONSE_RESULT_TYPE_SUCCESS" }
        """

    Scenario: Ordered
      Given they have an open ordered channel between two contracts
      And the contract on this chain has sent the packet "first"
      And the contract on this chain has sent the packet "second"
      When the relayer sends RecvPacket 2 to the other chain
      Then the transaction fails with "channel/21"
      Given the relayer has sent RecvPacket 1 to the other chain
      And the relayer has sent RecvPacket 2 to the other chain
      When the relayer sends RecvPacket 1 to the other chain
      Then CheckTx refuses the transaction with "channel/22"
      When the relayer sends Acknowledgement 2 to this chain
      Then the transaction fails with "channel/21"
      Given the relayer has sent Acknowledgement 1 to this chain
      When the relayer sends Acknowledgement 2 to this chain
      Then the transaction succeeds

  @spec:ibc-packet#replays
  Rule: A replay does nothing

    Scenario: A packet is received once
      Given they have an open transfer channel
      And alice has transferred 5 uother from the other chain to bob
      When the relayer sends RecvPacket to this chain twice in one transaction
      Then the responses are:
        """
        [{}, { "result": "RESPONSE_RESULT_TYPE_SUCCESS" }, { "result": "RESPONSE_RESULT_TYPE_NOOP" }]
        """
      When the relayer sends RecvPacket to this chain
      Then CheckTx refuses the transaction with "channel/22"
      And bob owns 5 transfer/channel-0/uother on this chain

    Scenario: A packet is refunded once
      Given they have an open transfer channel
      And alice has transferred 5 uxrn from this chain to bob
      And alice has transferred 70 uxrn from this chain to bob
      And 3600 seconds have passed on both chains
      When the relayer sends Timeout 1 to this chain twice in one transaction
      Then the responses are:
        """
        [{}, { "result": "RESPONSE_RESULT_TYPE_SUCCESS" }, { "result": "RESPONSE_RESULT_TYPE_NOOP" }]
        """
      When the relayer sends Timeout 1 to this chain
      Then CheckTx refuses the transaction with "channel/22"
      And alice has lost 70uxrn since genesis
