Feature: The transaction service

  @spec:node-services#simulate-a-transaction
  Rule: A simulation reports gas and keeps nothing

    Scenario: A send
      Given alice has signed a send of 5uxrn to zoe
      When '{"tx_bytes": "$bytes"}' is posted to "/cosmos/tx/v1beta1/simulate"
      Then the REST answer has '{"result": {"msg_responses": [{"@type": "/cosmos.bank.v1beta1.MsgSendResponse"}]}}'
      And zoe holds 0uxrn

    Scenario: A send that would fail
      Given alice has signed a send of 5carbon to zoe
      When '{"tx_bytes": "$bytes"}' is posted to "/cosmos/tx/v1beta1/simulate"
      Then the request fails with status 500, code 2 and "insufficient funds with gas used"

  @spec:node-services#broadcast-a-transaction
  Rule: A broadcast answers with the mempool's verdict

    Scenario: A transaction is taken once
      Given alice has signed a send of 5uxrn to zoe
      When '{"tx_bytes": "$bytes", "mode": "BROADCAST_MODE_ASYNC"}' is posted to "/cosmos/tx/v1beta1/txs"
      Then the REST answer has '{"tx_response": {"code": 0, "txhash": "$hash", "height": "0"}}'
      And zoe soon holds 5uxrn
      When '{"tx_bytes": "$bytes", "mode": "BROADCAST_MODE_SYNC"}' is posted to "/cosmos/tx/v1beta1/txs"
      Then the REST answer has '{"tx_response": {"codespace": "sdk", "code": 19, "txhash": "$hash"}}'

    Scenario Outline: The mempool's <setting> is exceeded
      Given the setting "mempool.<setting>" is "100"
      And alice has signed a send of 5uxrn to zoe
      When '{"tx_bytes": "$bytes", "mode": "BROADCAST_MODE_SYNC"}' is posted to "/cosmos/tx/v1beta1/txs"
      Then the REST answer has '{"tx_response": {"codespace": "sdk", "code": <code>}}'

      Examples:
        | setting       | code |
        | max_txs_bytes | 20   |
        | max_tx_bytes  | 21   |

    Scenario: Bytes that are no transaction, no bytes, and no mode
      When '{"tx_bytes": "AAAA", "mode": "BROADCAST_MODE_SYNC"}' is posted to "/cosmos/tx/v1beta1/txs"
      Then the REST answer has '{"tx_response": {"codespace": "sdk", "code": 2}}'
      When '{"mode": "BROADCAST_MODE_SYNC"}' is posted to "/cosmos/tx/v1beta1/txs"
      Then the request fails with status 400, code 3 and "invalid empty tx"
      When '{"tx_bytes": "AAAA"}' is posted to "/cosmos/tx/v1beta1/txs"
      Then the request fails with status 500, code 2 and "supported types: sync, async"

  @spec:node-services#find-transactions
  Rule: A committed transaction is found by hash, by events and by block

    Background:
      Given alice has sent 1uxrn to zoe
      And alice has sent 5uxrn to zoe
      And the transaction's hash is remembered as hash
      And the transaction's height is remembered as height

    Scenario: By hash
      When "/cosmos/tx/v1beta1/txs/$hash" is fetched
      Then the REST answer has:
        """
        {
          "tx": { "body": { "messages": [{ "to_address": "$zoe", "amount": [{ "amount": "5" }] }] } },
          "tx_response": { "height": "$height", "txhash": "$hash", "code": 0, "tx": { "@type": "/cosmos.tx.v1beta1.Tx" } }
        }
        """

    Scenario: By events, newest first
      When "/cosmos/tx/v1beta1/txs?query=transfer.recipient='$zoe'&order_by=ORDER_BY_DESC&limit=1" is fetched
      Then the REST answer has '{"total": "2", "txs": [{}], "tx_responses": [{"txhash": "$hash"}]}'

    Scenario: By block
      When "/cosmos/tx/v1beta1/txs/block/$height" is fetched
      Then the REST answer has:
        """
        {
          "txs": [{ "body": { "messages": [{ "amount": [{ "amount": "5" }] }] } }],
          "block": { "header": { "height": "$height" } },
          "pagination": { "total": "1" }
        }
        """

    Scenario: What is not there
      Then these fetches fail:
        | path                                                     | status | code | message                |
        | /cosmos/tx/v1beta1/txs/AB                                | 404    | 5    | tx not found: AB       |
        | /cosmos/tx/v1beta1/txs/zz                                | 500    | 2    | invalid byte: U+007A   |
        | /cosmos/tx/v1beta1/txs/                                  | 400    | 3    | hash cannot be empty   |
        | /cosmos/tx/v1beta1/txs                                   | 500    | 13   | query cannot be empty  |
        | /cosmos/tx/v1beta1/txs?query=tx.height                   | 500    | 13   | failed to search       |
        | /cosmos/tx/v1beta1/txs/block/999                         | 500    | 2    | code 26                |
        | /cosmos/tx/v1beta1/txs/block/$height?pagination.offset=1 | 500    | 2    | cannot paginate 1 txs  |

  @spec:node-services#encode-and-decode
  Rule: Decoding and encoding give back the same bytes

    Scenario: A signed send
      Given alice has signed a send of 5uxrn to zoe
      When '{"tx_bytes": "$bytes"}' is posted to "/cosmos/tx/v1beta1/decode"
      Then the REST answer has '{"tx": {"body": {"messages": [{"from_address": "$alice"}]}}}'
      When the answer is posted to "/cosmos/tx/v1beta1/encode"
      Then the REST answer has '{"tx_bytes": "$bytes"}'
