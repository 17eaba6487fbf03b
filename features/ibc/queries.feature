Feature: What relayers read

  @spec:ibc#the-unbonding-period
  Rule: The staking query gives the unbonding period

    Scenario: Three weeks by default
      Then these REST paths answer:
        | /cosmos/staking/v1beta1/params | { "params": { "unbonding_time": "1814400s", "bond_denom": "uxrn" } } |

    Scenario: Genesis may set another
      Given the genesis has "app_state.ibc.unbonding_period" set to '"600s"'
      When "cosmos.staking.v1beta1.Query/Params" is queried
      Then the answer has '{ "params": { "unbonding_time": "600s" } }'

  Rule: Every record can be read

    @spec:ibc-client#indexing-and-queries
    Scenario: Clients
      Given a remote chain whose validators are "A"
      And alice created a client of it at height 9
      And alice sent the header:
        | height | trusts |
        | 10     | 9      |
      Then these REST paths answer:
        | /ibc/core/client/v1/client_states                                                           | { "client_states": [{ "client_id": "07-tendermint-0" }] }                    |
        | /ibc/core/client/v1/client_states/07-tendermint-0                                           | { "client_state": { "chain_id": "remote-3" } }                               |
        | /ibc/core/client/v1/client_states/07-tendermint-1                                           | 404                                                                          |
        | /ibc/core/client/v1/client_states/x                                                         | 400                                                                          |
        | /ibc/core/client/v1/client_status/07-tendermint-0                                           | { "status": "Active" }                                                       |
        | /ibc/core/client/v1/client_status/07-tendermint-1                                           | { "status": "Unknown" }                                                      |
        | /ibc/core/client/v1/consensus_states/07-tendermint-0?pagination.limit=1                     | { "consensus_states": [{ "height": { "revision_height": "9" } }] }           |
        | /ibc/core/client/v1/consensus_states/07-tendermint-0/heights                                | { "consensus_state_heights": [{}, { "revision_height": "10" }] }             |
        | /ibc/core/client/v1/consensus_states/07-tendermint-0/revision/3/height/9                    | 200                                                                          |
        | /ibc/core/client/v1/consensus_states/07-tendermint-0/revision/3/height/8                    | 404                                                                          |
        | /ibc/core/client/v1/consensus_states/07-tendermint-0/revision/0/height/0?latest_height=true | 200                                                                          |
        | /ibc/core/client/v1/params                                                                  | { "params": { "allowed_clients": ["07-tendermint"] } }                       |
      When "weft query ibc client status 07-tendermint-0" is run
      Then the command prints "status: Active"

    @spec:ibc-connection#indexing-and-queries @spec:ibc-channel#indexing-and-queries
    Scenario: Connections and channels
      Given this chain and another have clients of each other
      And they have an open transfer channel
      And "ibc.core.client.v1.Query/ClientState" is queried with '{ "client_id": "07-tendermint-0" }'
      And the answer's "client_state.latest_height.revision_height" is remembered as height
      Then these REST paths answer:
        | /ibc/core/connection/v1/connections                                                              | { "connections": [{ "id": "connection-0", "state": "STATE_OPEN" }] }      |
        | /ibc/core/connection/v1/connections/connection-0                                                 | { "connection": { "counterparty": { "connection_id": "connection-5" } } } |
        | /ibc/core/connection/v1/connections/connection-1                                                 | 404                                                                       |
        | /ibc/core/connection/v1/client_connections/07-tendermint-0                                       | { "connection_paths": ["connection-0"] }                                  |
        | /ibc/core/connection/v1/connections/connection-0/client_state                                    | { "identified_client_state": { "client_id": "07-tendermint-0" } }         |
        | /ibc/core/connection/v1/connections/connection-0/consensus_state/revision/2/height/$height       | { "client_id": "07-tendermint-0" }                                        |
        | /ibc/core/connection/v1/params                                                                   | { "params": { "max_expected_time_per_block": "30000000000" } }            |
        | /ibc/core/channel/v1/channels                                                                    | { "channels": [{ "port_id": "transfer", "channel_id": "channel-0" }] }    |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer                                           | { "channel": { "counterparty": { "channel_id": "channel-7" } } }          |
        | /ibc/core/channel/v1/channels/channel-1/ports/transfer                                           | 404                                                                       |
        | /ibc/core/channel/v1/connections/connection-0/channels                                           | { "channels": [{ "version": "ics20-1" }] }                                |
        | /ibc/core/channel/v1/connections/connection-1/channels                                           | { "channels": [] }                                                        |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/client_state                              | { "identified_client_state": { "client_id": "07-tendermint-0" } }         |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/consensus_state/revision/2/height/$height | { "client_id": "07-tendermint-0" }                                        |

    @spec:ibc-packet#indexing-and-queries
    Scenario: Packets
      Given this chain and another have clients of each other
      And they have an open transfer channel
      And alice has transferred 1 uxrn from this chain to bob
      And the relayer has carried the packet from this chain and its acknowledgement back
      And alice has transferred 2 uxrn from this chain to bob
      And alice has transferred 3 uother from the other chain to bob
      And the relayer has sent RecvPacket to this chain
      Then these REST paths answer:
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_commitments                                    | { "commitments": [{ "sequence": "2" }] }      |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_commitments/1                                  | 404                                           |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_commitments/2                                  | 200                                           |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_commitments/1,2,3/unreceived_acks              | { "sequences": ["2"] }                        |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_commitments/1,2,3/unreceived_packets           | { "sequences": ["2", "3"] }                   |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_receipts/1                                     | { "received": true }                          |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_receipts/2                                     | { "received": false }                         |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_acks/1                                         | { "acknowledgement": "CPdVftUYJv4Y2EUSvyTsdQAe268hI6R333KgqfNkCnw=" } |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_acknowledgements                               | { "acknowledgements": [{ "sequence": "1" }] } |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/packet_acknowledgements?packet_commitment_sequences=2 | { "acknowledgements": [] }                    |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/next_sequence                                         | { "next_sequence_receive": "1" }              |
        | /ibc/core/channel/v1/channels/channel-0/ports/transfer/next_sequence_send                                    | { "next_sequence_send": "3" }                 |
