@spec:api#rest
Feature: REST

  Rule: Routes come from the http options

    Scenario: A path variable and the query string fill the request
      When "/cosmos/bank/v1beta1/balances/$alice/by_denom?denom=uxrn&unknown=1" is fetched
      Then the REST answer has '{"balance": {"denom": "uxrn", "amount": "1000000000000000"}}'

    Scenario: Nested fields have dotted names, in either spelling
      When "/cosmos/bank/v1beta1/denom_owners/uxrn?pagination.limit=1&pagination.countTotal=true&pagination.reverse=0" is fetched
      Then the REST answer has '{"denom_owners": [{}], "pagination": {"total": "10"}}'

    Scenario: A page's key leads to the next page
      Given "/cosmos/bank/v1beta1/denom_owners/uxrn?pagination.limit=9" is fetched
      And the answer's "pagination.next_key" is remembered as key
      When "/cosmos/bank/v1beta1/denom_owners/uxrn?pagination.key=$key" is fetched
      Then the REST answer has '{"denom_owners": [{}], "pagination": {"next_key": null}}'

  Rule: An error has its gRPC code, under the matching HTTP status

    Scenario: Mistakes in a URL
      Then these fetches fail:
        | path                                                    | status | code | message                                   |
        | /nothing                                                | 501    | 12   | Not Implemented                           |
        | /cosmos/auth/v1beta1/accounts/$nobody                   | 404    | 5    | account $nobody not found                 |
        | /cosmos/bank/v1beta1/balances/x                         | 400    | 3    | invalid address                           |
        | /cosmos/bank/v1beta1/balances/%zz                       | 400    | 3    | invalid URL escape                        |
        | /cosmos/bank/v1beta1/supply?pagination.limit=-1         | 400    | 3    | parsing "-1": invalid syntax              |
        | /cosmos/bank/v1beta1/supply?pagination.key=a*           | 400    | 3    | illegal base64 data at input byte 1       |
        | /cosmos/bank/v1beta1/supply?pagination.reverse=x        | 400    | 3    | strconv.ParseBool                         |
        | /cosmos/tx/v1beta1/txs?query=tx.height=1&order_by=x     | 400    | 3    | x is not a valid tx.OrderBy               |
        | /cosmos/auth/v1beta1/address_by_id/99999999999999999999 | 400    | 3    | type mismatch, parameter: id, error: strc |

    @spec:api#json
    Scenario: A mistake in a body is named by its path
      When '{"tx": {"body": {"messages": [{"@type": "/cosmos.bank.v1beta1.MsgSend", "amount": 5}]}}}' is posted to "/cosmos/tx/v1beta1/encode"
      Then the request fails with status 400, code 3 and "tx.body.messages[0].amount: expected an array, got 5"

  @spec:api#limits
  Rule: Oversized and over-nested requests are refused

    Scenario: A body beyond the limit
      Given the setting "api.rpc-max-body-bytes" is "1000"
      When "[" repeated 1001 times is posted to "/cosmos/tx/v1beta1/txs"
      Then the request fails with status 400, code 3 and "larger than 1000 bytes"

    Scenario: A body nested too deeply
      When "[" repeated 1000000 times is posted to "/cosmos/tx/v1beta1/txs"
      Then the request fails with status 400, code 3 and "nested deeper than 256 levels"

  Rule: The routes are described in OpenAPI

    Scenario: The document has every route, and no dangling reference
      When "/openapi.json" is fetched
      Then the document describes each query of the chain that has a route

  Rule: Pages of other origins read answers only where that is allowed

    Scenario Outline: With enabled-unsafe-cors <setting>
      Given the setting "api.enabled-unsafe-cors" is "<setting>"
      When "/cosmos/bank/v1beta1/params" is fetched
      Then the header "access-control-allow-origin" is "<origin>"

      Examples:
        | setting | origin |
        | true    | *      |
        | false   |        |
