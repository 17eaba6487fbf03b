Feature: Transfer

  Background:
    Given this chain and another have clients of each other
    And they have an open transfer channel

  @spec:transfer#send-coins @spec:transfer#receive-coins @spec:transfer#identifiers
  Rule: A coin that leaves is escrowed, and a voucher that returns is burned

    Scenario: There and back
      When alice transfers 100 uxrn from this chain to bob
      Then the response has:
        """
        { "sequence": "1" }
        """
      And the transaction emits "send_packet" with:
        | packet_data | {"denom":"uxrn","amount":"100","sender":"$alice","receiver":"$bob"} |
      And the transaction emits "ibc_transfer" with:
        | sender   | $alice |
        | receiver | $bob   |
        | amount   | 100    |
      And escrow owns 100 uxrn on this chain
      When the relayer sends RecvPacket to the other chain
      Then the transaction emits "fungible_token_packet" with:
        | denom   | uxrn |
        | success | true |
      And bob owns 100 transfer/channel-7/uxrn on the other chain
      When bob transfers 30 transfer/channel-7/uxrn from the other chain to nora
      And the relayer has carried the packet from the other chain and its acknowledgement back
      Then nora owns 30 uxrn on this chain
      And escrow owns 70 uxrn on this chain
      And the supply of transfer/channel-7/uxrn on the other chain is 70

    Scenario: CosmJS signs a transfer in amino JSON, and reads a voucher's trace
      Given alice has transferred 9 uother from the other chain to bob
      And the relayer has sent RecvPacket to this chain
      When bob sends his 9 transfer/channel-0/uother to nora with CosmJS in amino JSON
      And the relayer sends RecvPacket to the other chain
      Then nora owns 9 uother on the other chain

    Scenario: The largest amount means everything
      Given alice has transferred 9 uother from the other chain to bob
      And the relayer has sent RecvPacket to this chain
      When bob has transferred 1 transfer/channel-0/uother from this chain to alice with:
        | token.amount | "115792089237316195423570985008687907853269984665640564039457584007913129639935" |
      Then the transaction emits "ibc_transfer" with:
        | denom  | transfer/channel-0/uother |
        | amount | 9                         |

  @spec:transfer#send-coins
  Rule: A faulty transfer moves nothing

    Scenario: Faulty transfers
      Given alice has transferred 9 uother from the other chain to alice
      And the relayer has sent RecvPacket to this chain
      And the voucher for transfer/channel-0/uother is remembered as voucher
      And the voucher for transfer/channel-0/nothing is remembered as unknown
      Then a transfer by alice is refused with each of these changes:
        | field          | value                       | error       |
        | source_port    | "another"                   | port/4      |
        | source_channel | "channel-1"                 | channel/3   |
        | source_channel | "0"                         | host/2      |
        | token.amount   | "0"                         | ibc/6       |
        | token.amount   | "-5"                        | ibc/6       |
        | token          | null                        | ibc/6       |
        | token.amount   | "1000000000000001"          | sdk/5       |
        | token.denom    | "ibc/1234"                  | transfer/3  |
        | token.denom    | "transfer/channel-0/uother" | transfer/3  |
        | token.denom    | "port/channel-0/"           | transfer/3  |
        | token.denom    | "$unknown"                  | transfer/6  |
        | token.denom    | "$voucher_in_lower_case"    | transfer/6  |
        | receiver       | " "                         | ibc/5       |
        | receiver       | "x" * 2049                  | ibc/5       |
        | memo           | "x" * 32769                 | transfer/11 |
      And alice has lost 0uxrn since genesis

  @spec:transfer#refunds
  Rule: A transfer that fails is refunded

    Scenario: A timeout releases the escrow
      Given alice has transferred 5 uxrn from this chain to bob
      And 3600 seconds have passed on both chains
      When the relayer sends Timeout to this chain
      Then the transaction emits "timeout" with:
        | receiver | $alice |
      And alice has lost 0uxrn since genesis
      And escrow owns 0 uxrn on this chain

    @spec:ibc-packet#error-acknowledgements
    Scenario: An error mints a burned voucher again
      Given alice has transferred 9 uother from the other chain to bob
      And the relayer has sent RecvPacket to this chain
      And bob has transferred 4 transfer/channel-0/uother from this chain to alice with:
        | receiver | "cosmos1elsewhere" |
      And the supply of transfer/channel-0/uother on this chain is 5
      When the relayer sends RecvPacket to the other chain
      Then the other chain has acknowledged the packet with '{"error":"ABCI code: 5: error handling packet: see events for details"}'
      And the transaction emits "ibccallbackerror-fungible_token_packet" with:
        | ibccallbackerror-success | false |
      And the transaction emits no "fungible_token_packet" event
      When the relayer sends Acknowledgement to this chain
      Then bob owns 9 transfer/channel-0/uother on this chain
      And escrow owns 9 uother on the other chain

  @spec:transfer#switch-transfers-off
  Rule: The consortium may switch either direction off

    Scenario: Sending is off, but refunds go on
      Given alice has transferred 5 uxrn from this chain to bob
      And the consortium has switched sending off
      When alice transfers 5 uxrn from this chain to bob
      Then the transaction fails with "transfer/7"
      Given 3600 seconds have passed on both chains
      When the relayer sends Timeout to this chain
      Then alice has lost 0uxrn since genesis

    @spec:transfer#receive-coins
    Scenario: Receiving is off, and only the consortium may change that
      Given the consortium has switched receiving off
      When alice sends "ibc.applications.transfer.v1.MsgUpdateParams":
        """
        { "signer": "$alice", "params": { "send_enabled": true, "receive_enabled": true } }
        """
      Then the transaction fails with "sdk/4"
      Given alice has transferred 5 uother from the other chain to bob
      When the relayer sends RecvPacket to this chain
      Then this chain has acknowledged the packet with '{"error":"ABCI code: 8: error handling packet: see events for details"}'

  @spec:transfer#indexing-and-queries
  Rule: Vouchers and escrow can be looked up

    Scenario: The queries
      Given alice has transferred 5 uxrn from this chain to bob
      And alice has transferred 9 uother from the other chain to bob
      And the relayer has sent RecvPacket to this chain
      And the voucher for transfer/channel-0/uother is remembered as voucher
      Then these REST paths answer:
        | /ibc/apps/transfer/v1/params                                           | { "params": { "send_enabled": true, "receive_enabled": true } }               |
        | /ibc/apps/transfer/v1/denoms                                           | { "denoms": [{ "base": "uother", "trace": [{ "channel_id": "channel-0" }] }] } |
        | /ibc/apps/transfer/v1/denoms/$voucher                                  | { "denom": { "base": "uother" } }                                             |
        | /ibc/apps/transfer/v1/denom_traces                                     | { "denom_traces": [{ "path": "transfer/channel-0", "base_denom": "uother" }] } |
        | /ibc/apps/transfer/v1/denom_traces/$voucher_hash                       | { "denom_trace": { "path": "transfer/channel-0" } }                           |
        | /ibc/apps/transfer/v1/denom_hashes/transfer/channel-0/uother           | { "hash": "$voucher_hash" }                                                   |
        | /ibc/apps/transfer/v1/denom_hashes/transfer/channel-0/nothing          | 404                                                                           |
        | /ibc/apps/transfer/v1/total_escrow/uxrn                                | { "amount": { "denom": "uxrn", "amount": "5" } }                              |
        | /ibc/apps/transfer/v1/channels/channel-0/ports/transfer/escrow_address | { "escrow_address": "xrn:1a53udazy8ayufvy0s434pfwjcedzqv34s2h3s3" } |
        | /ibc/apps/transfer/v1/channels/channel-1/ports/transfer/escrow_address | 404                                                                           |
        | /cosmos/bank/v1beta1/denoms_metadata_by_query_string?denom=$voucher    | { "metadata": { "symbol": "UOTHER" } }                                        |

  @spec:transfer#the-command-line
  Rule: The command line sends transfers

    Scenario: A voucher named by its trace, with a memo and a relative height
      Given alice has transferred 9 uother from the other chain to bob
      And the relayer has sent RecvPacket to this chain
      And "weft tx ibc-transfer transfer transfer channel-0 $nora 4transfer/channel-0/uother --from bob --memo thanks --packet-timeout-height 0-500 --yes" has been run
      When the relayer sends RecvPacket to the other chain
      Then the transaction emits "fungible_token_packet" with:
        | memo | thanks |
      And nora owns 4 uother on the other chain

    Scenario: Absolute timeouts, and mistakes
      When "weft tx ibc-transfer transfer transfer channel-0 far 4uxrn --from bob --absolute-timeouts --packet-timeout-height 2-500 --generate-only" is run
      Then the command prints JSON that has:
        """
        { "body": { "messages": [{ "timeout_height": { "revision_height": "500" }, "timeout_timestamp": "0" }] } }
        """
      When "weft tx ibc-transfer transfer transfer channel-0 far 4uxrn --from bob --absolute-timeouts" is run
      Then the command fails with one line that contains "a transfer needs --packet-timeout"
      When "weft tx ibc-transfer transfer transfer channel-0 far 4uxrn --from bob --packet-timeout-height 500" is run
      Then the command fails with one line that contains "revision-height such as 0-1000"
