@spec:ibc#genesis
Feature: IBC in genesis

  Rule: An export carries everything over

    @spec:transfer#genesis
    Scenario: Packets in flight are settled after an import
      Given this chain and another have clients of each other
      And they have an open transfer channel
      And alice has transferred 3 uother from the other chain to bob
      And the relayer has sent RecvPacket to this chain
      And alice has transferred 5 uxrn from this chain to bob
      And the relayer has sent RecvPacket to the other chain
      And the relayer has updated the client on this chain for Acknowledgement
      When the chain is exported and imported
      And the relayer sends RecvPacket to this chain
      Then CheckTx refuses the transaction with "channel/22"
      When the relayer sends the message that it held back
      Then the transaction emits "acknowledge_packet" with:
        | packet_sequence | 1 |
      When bob transfers 5 transfer/channel-7/uxrn from the other chain to nora
      And the relayer sends RecvPacket to this chain
      Then nora owns 5 uxrn on this chain
      When bob transfers 3 transfer/channel-0/uother from this chain to alice
      Then the transaction emits "send_packet" with:
        | packet_sequence | 2 |

  Rule: An import refuses records that do not fit together

    @spec:transfer#genesis
    Scenario: A spoiled export
      Given this chain and another have clients of each other
      And they have an open transfer channel
      And alice has transferred 3 uother from the other chain to bob
      And the relayer has sent RecvPacket to this chain
      And alice has transferred 5 uxrn from this chain to bob
      Then a chain does not start from this chain's export with any of these changes:
        | ibc.client_genesis.next_client_sequence                    | "0"               | not below the next sequence     |
        | ibc.client_genesis.clients.0.client_id                     | "06-solo-0"       | not of the form                 |
        | ibc.client_genesis.clients_consensus                       | []                | no consensus state              |
        | ibc.connection_genesis.connections.0.client_id             | "07-tendermint-4" | is not listed                   |
        | ibc.connection_genesis.connections.0.versions              | []                | needs a state and one version   |
        | ibc.connection_genesis.params.max_expected_time_per_block  | "0"               | must be above zero              |
        | ibc.channel_genesis.channels.0.connection_hops             | ["connection-4"]  | connection not found            |
        | ibc.channel_genesis.recv_sequences                         | []                | needs its three sequences       |
        | ibc.channel_genesis.send_sequences.0.sequence              | "1"               | was never sent                  |
        | ibc.channel_genesis.commitments.0.data                     | ""                | has 32 bytes                    |
        | ibc.channel_genesis.receipts                               | []                | was never received              |
        | ibc.unbonding_period                                       | "0s"              | invalid unbonding period        |
        | transfer.escrows.0.amount.amount                           | "6"               | its escrow account holds 5      |
        | transfer.escrows.0.channel_id                              | "channel-4"       | is no transfer channel          |
        | transfer.denoms.0.trace                                    | []                | does not start with a transfer  |
