@spec:api#grpc
Feature: gRPC

  Rule: A stock client reaches every query

    Scenario: A query, a refusal and an unknown method
      When grpc-js calls "cosmos.bank.v1beta1.Query/Balance" with '{"address": "$alice", "denom": "uxrn"}'
      Then the answer has '{"balance": {"amount": "1000000000000000"}}'
      When grpc-js calls "cosmos.auth.v1beta1.Query/Account" with '{"address": "$nobody"}'
      Then the call fails with NOT_FOUND and "account $nobody not found"
      When grpc-js calls "cosmos.bank.v1beta1.Msg/Send" with "{}"
      Then the call fails with UNIMPLEMENTED and "unknown method /cosmos.bank.v1beta1.Msg/Send"

    Scenario: A transaction is broadcast
      Given alice has signed a send of 5uxrn to zoe
      When grpc-js calls "cosmos.tx.v1beta1.Service/BroadcastTx" with '{"tx_bytes": "$bytes", "mode": 2}'
      Then the answer has '{"tx_response": {"code": 0, "txhash": "$hash"}}'
      And zoe soon holds 5uxrn

    @spec:api#limits
    Scenario: A request beyond the limit
      Given the setting "grpc.max-recv-msg-size" is "20"
      When grpc-js calls "cosmos.bank.v1beta1.Query/AllBalances" with '{"address": "$alice"}'
      Then the call fails with RESOURCE_EXHAUSTED and "20"

  Rule: Browsers use gRPC-web on the REST port

    Scenario Outline: As <type>
      When "cosmos.auth.v1beta1.Query/AccountInfo" is called as "<type>" with '{"address": "$bob"}'
      Then the answer has '{"info": {"address": "$bob"}}'

      Examples:
        | type                       |
        | application/grpc-web+proto |
        | application/grpc-web-text  |

  @spec:api#reflection
  Rule: The node describes its own services

    Scenario Outline: A client with no proto files calls a query, by reflection <version>
      When the services are learned by reflection <version>
      Then they include "cosmos.bank.v1beta1.Query" and "cosmos.tx.v1beta1.Service", each with all its imports
      And a client made from them reads alice's balance

      Examples:
        | version |
        | v1      |
        | v1alpha |

    Scenario: Files, methods and extensions are found, and anything else is not
      Then reflection answers:
        | request                                                                                                      | answer                          |
        | {"file_by_filename": "cosmos/base/v1beta1/coin.proto"}                                                       | cosmos/base/v1beta1/coin.proto  |
        | {"file_containing_symbol": "cosmos.bank.v1beta1.Query.Balance"}                                              | cosmos/bank/v1beta1/query.proto |
        | {"file_containing_extension": {"containing_type": "google.protobuf.FieldOptions", "extension_number": 93002}} | cosmos_proto/cosmos.proto       |
        | {"all_extension_numbers_of_type": "google.protobuf.MethodOptions"}                                           | 72295728                        |
        | {"file_containing_symbol": "cosmos.bank.v1beta1.Query.Nothing"}                                              | not found                       |
