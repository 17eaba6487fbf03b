Feature: The RDF index

  @spec:index-rdf#the-endpoint
  Rule: The endpoint answers from the latest state

    Scenario: It follows new entries, changed ones and a revert
      Given alice has stored the claim soil:
        """
        :field :depth 30 .
        """
      And the chain is marked for a revert
      Then these SPARQL queries give:
        | query                                                       | answer          |
        | SELECT ?g ?depth { GRAPH ?g { ?s :depth ?depth } }          | $soilUri 30     |
        | SELECT ?signer { ?claim a xrn:Graph ; xrn:signer ?signer }  | $alice          |
        | ASK { ?s :depth ?depth }                                    | false           |
      When alice has defined:
        """
        {"name": "Sample", "class": {}, "labels": [{"text": "old"}]}
        """
      Then these SPARQL queries give:
        | query                                  | answer |
        | SELECT ?label { ?s rdfs:label ?label } | old    |
      When alice has sent "weft.schema.v1.MsgUpdateTerm":
        """
        {"signers": ["$alice"], "owner": "$alice", "name": "Sample", "labels": [{"text": "new"}]}
        """
      Then these SPARQL queries give:
        | query                                  | answer |
        | SELECT ?label { ?s rdfs:label ?label } | new    |
      When the chain reverts to the mark
      Then these SPARQL queries give:
        | query                                              | answer |
        | SELECT ?label { ?s rdfs:label ?label }             |        |
        | SELECT ?depth { GRAPH ?g { ?s :depth ?depth } }    | 30     |

    @spec:index-rdf#refusals
    Scenario: The protocol
      Given a bystander, a server that expects no request
      And alice has stored the graph note:
        """
        <a:s> <a:p> "hello" .
        """
      Then these SPARQL requests are answered so:
        | way                            | accept                         | text                                                  | status | answer                    |
        | GET                            |                                | ASK {}                                                | 200    | "boolean":true            |
        | POST form                      | text/csv;q=0.9, */*;q=0.1      | SELECT (1 + 1 AS ?two) {}                             | 200    | two                       |
        | POST application/sparql-query  | application/sparql-results+xml | ASK {}                                                | 200    | <boolean>true</boolean>   |
        | GET                            | application/n-triples          | prefix a:<a:> construct where { ?s a:p ?o } &default-graph-uri=$noteUri | 200 | <a:s> <a:p> "hello" . |
        | GET                            |                                | SELECT * { ?s ?p }                                    | 400    | error at 1:               |
        | GET                            |                                |                                                       | 400    | give one query            |
        | GET                            |                                | SELECT * { SERVICE <$bystander>  { ?s ?p ?o } }       | 400    | not supported             |
        | GET                            |                                | ASK FROM <$bystander>  { ?s ?p ?o }                   | 200    | "boolean":false           |
        | GET                            |                                | DROP ALL                                              | 400    | read-only                 |
        | POST application/sparql-update |                                | DROP ALL                                              | 400    | read-only                 |
        | POST text/plain                |                                | ASK {}                                                | 415    | application/sparql-query  |
        | PUT form                       |                                | ASK {}                                                | 405    | GET or POST               |
        | GET                            | text/turtle                    | ASK {}                                                | 406    | text/csv                  |
      And the bystander has had no request
      When "weft index sparql 'SELECT ?o { GRAPH ?g { ?s ?p ?o } }'" is run
      Then the command prints "hello"

  @spec:index-rdf#refusals
  Rule: A query beyond a limit is refused, and the next one is answered

    Background:
      Given the setting "sparql.timeout" is "3s"
      And the setting "sparql.max-result-bytes" is "5000"
      And the setting "sparql.max-memory-megabytes" is "32"
      And alice has stored the graph note:
        """
        <a:s> <a:p> "hello" .
        """

    Scenario: Size, memory, nesting and time
      Then a SPARQL query of 1000001 " " is refused with status 413
      And a SPARQL query of 100000 "{" is refused with status 413
      And these SPARQL requests are answered so:
        | way | accept | text                                                                                                        | status | answer                 |
        | GET |        | SELECT * { ?a ?b ?c . ?d ?e ?f }                                                                            | 413    | more than 5000 bytes   |
        | GET |        | SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }                                           | 413    | 32 MB of memory        |
        | GET |        | SELECT (COUNT(*) AS ?n) { ?s ?aa ?o . ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?x ?y . ?p ?q ?r . ?t ?u ?v . ?w ?z ?zz } | 503    | stopped after 3 seconds |
        | GET |        | ASK { GRAPH ?g { ?s ?p "hello" } }                                                                          | 200    | "boolean":true         |

  @spec:index-rdf#the-rdf-of-a-height
  Rule: Any node gives the RDF of a height, in pages

    Scenario: Later entries are left out, and a large one ends its page
      Given alice stores a graph of 600000 bytes
      And alice stores a graph of 600001 bytes
      Then the quads of height 1 come in 1 page, and 0 of them mention "<a:s>"
      And the quads of height 2 come in 1 page, and 1 of them mention "<a:s>"
      And the quads of height 3 come in 2 pages, and 2 of them mention "<a:s>"

  @spec:index-rdf#an-outside-store
  Rule: An outside store holds the same quads

    Background:
      Given an outside RDF store

    Scenario: Through text that looks like SPARQL, a revert and the loss of its data
      Given alice has stored the graph odd:
        """
        <a:s> <a:p> "\\u0022 } ; DROP ALL ; # \" \u0000" .
        """
      And the chain is marked for a revert
      And erin has stored the POLYGON north, "POLYGON((0 0,1 0,1 1,0 0))"
      Then the outside store has the node's quads
      When the chain reverts to the mark
      Then the outside store has the node's quads
      When the outside store runs "DROP ALL"
      And 1 block has passed
      Then the outside store has the node's quads

    Scenario: Triples that it refuses are left out
      Given the outside store takes "unwelcome" for malformed
      And alice has stored the graph odd:
        """
        <a:s> <a:p> "unwelcome" .
        """
      And the rdf sink is current
      Then the outside store has the node's quads, except those with "unwelcome"

    Scenario: A dataset with someone else's triples is left alone
      Given the outside store runs "INSERT DATA { <a:s> <a:p> <a:o> }"
      Then the rdf sink is failing with "triples that are not the ledger's"
