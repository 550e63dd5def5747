openapi: 3.1.0
info:
  title: Whittle server
  version: "1"
  description: >
    Jobs on a standing cluster. Within version 1, keys, parameters and kinds of line are only ever added. Under TLS, a
    client sees only its own jobs, unless it is an administrator. A request that changes something is refused if it
    comes from a web page.
servers:
  - url: /v1
security:
  - certificate: []
  - {}
paths:
  /jobs:
    get:
      operationId: listJobs
      summary: List jobs, the oldest first.
      parameters:
        - {name: open, in: query, schema: {type: boolean, default: false}, description: Only those that have not ended.}
      responses:
        "200":
          description: The jobs.
          content:
            application/json:
              schema:
                type: object
                properties:
                  jobs: {type: array, items: {$ref: "#/components/schemas/Job"}}
    post:
      operationId: submitJob
      summary: Submit a job. It is on disk before the answer is sent.
      description: The model is read when the job starts, so one that is malformed makes a job that fails.
      parameters:
        - name: Idempotency-Key
          in: header
          schema: {type: string, maxLength: 200}
          description: All submissions of one client with the same key make one job, for as long as that is stored.
        - name: Whittle-Check-Length
          in: header
          schema: {type: integer}
          description: Makes no job, and only asks whether a body of so many bytes would be accepted.
        - {name: name, in: query, schema: {type: string, maxLength: 200}}
        - {name: priority, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 10}}
        - name: threads
          in: query
          schema: {type: integer, minimum: 0, maximum: 4096, default: 0}
          description: The most that the job may have; 0 is its whole share.
        - {name: goal, in: query, schema: {enum: [best, all, count], default: best}}
        - {name: free, in: query, schema: {type: boolean, default: false}}
        - {name: presolve, in: query, schema: {type: boolean, default: true}}
        - {name: portfolio, in: query, schema: {type: string}, description: "Members, separated by commas."}
        - {name: seed, in: query, schema: {type: integer, format: int64, default: 0}}
        - {name: eliminate, in: query, schema: {type: string, default: adaptive}}
        - {name: copyDistance, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - name: timeLimit
          in: query
          schema: {type: integer, minimum: 0, default: 0}
          description: In milliseconds, without the time in the queue; 0 is no limit.
        - {name: solutions, in: query, schema: {type: integer, minimum: 1}, description: Stop after so many.}
        - {name: gap, in: query, schema: {type: number, minimum: 0, maximum: 1, default: 0}}
        - name: absoluteGap
          in: query
          schema: {type: integer, minimum: 0, default: 0}
          description: In the units of `wholeObjective`.
        - name: print
          in: query
          schema: {type: string}
          description: How `whittle attach` prints the job. Any of intermediate, statistics and json, separated by commas.
        - {name: campaign, in: query, schema: {type: string}, description: "For a run, the campaign whose share it uses."}
        - {name: solver, in: query, schema: {type: string}, description: "For a run, what a machine must offer."}
      requestBody:
        required: true
        content:
          "*/*":
            schema: {type: string, description: FlatZinc.}
          application/vnd.whittle.model:
            schema: {description: A flat model as `whittle solve` and the Java API send it.}
          application/vnd.whittle.run:
            schema: {description: One run of a campaign as `whittle bench run` sends it.}
      responses:
        "201": {$ref: "#/components/responses/Job"}
        "200": {$ref: "#/components/responses/Job", description: The job that this key has made before.}
        "400": {$ref: "#/components/responses/Error", description: "A parameter is unknown or wrong, or there is no body."}
        "409": {$ref: "#/components/responses/Error", description: The key belongs to another model or other parameters.}
        "413": {$ref: "#/components/responses/Error", description: The model is too large.}
        "415": {$ref: "#/components/responses/Error", description: The body is a form.}
        "429": {$ref: "#/components/responses/Error", description: The queue is full.}
        "507": {$ref: "#/components/responses/Error", description: The state folder is full.}
  /jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: getJob
      summary: Describe a job.
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "404": {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteJob
      summary: Delete a job that has ended, with its results.
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error", description: It has not ended.}
  /jobs/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/Id"
    post:
      operationId: cancelJob
      summary: End a job. What it has found stays.
      responses:
        "200": {$ref: "#/components/responses/Job", description: It has ended.}
        "202": {$ref: "#/components/responses/Job", description: It is still being saved.}
        "404": {$ref: "#/components/responses/Error"}
  /jobs/{id}/output:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: streamOutput
      summary: Stream a job's output, an object on each line, until its result.
      description: There is a line of progress each second, so a longer silence means a dead connection.
      parameters:
        - name: after
          in: query
          schema: {type: integer, minimum: 0}
          description: Leave out the solutions up to this number, and past events.
      responses:
        "200":
          description: The lines.
          content:
            application/x-ndjson:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Solution"
                  - $ref: "#/components/schemas/Event"
                  - $ref: "#/components/schemas/Progress"
                  - $ref: "#/components/schemas/Result"
        "404": {$ref: "#/components/responses/Error"}
        "503": {$ref: "#/components/responses/Error", description: Too many clients are attached.}
  /jobs/{id}/model:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: getModel
      summary: The body that the job was submitted with.
      responses:
        "200": {description: The same bytes.}
        "404": {$ref: "#/components/responses/Error"}
  /openapi.yaml:
    get:
      operationId: describeApi
      summary: This description.
      responses:
        "200": {description: OpenAPI 3.1.}
components:
  securitySchemes:
    certificate: {type: mutualTLS}
  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string}}
  responses:
    Job:
      description: The job.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Job"}
    Error:
      description: What is wrong, in words for users.
      content:
        application/json:
          schema:
            type: object
            properties:
              error: {type: string}
  schemas:
    Status:
      enum: [optimal, all_solutions, unsatisfiable, unbounded, satisfied, unknown, null]
    Ending:
      enum: [finished, solution_limit, gap_limit, time_limit, cancelled, gave_up, failed, null]
    Job:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        owner: {type: string}
        state: {enum: [queued, running, ended]}
        priority: {type: integer}
        threads: {type: integer, description: How many it has now.}
        share: {type: object, additionalProperties: {type: integer}, description: The same by machine.}
        submitted: {type: string, format: date-time}
        ended: {type: [string, "null"], format: date-time}
        status: {$ref: "#/components/schemas/Status"}
        ending: {$ref: "#/components/schemas/Ending"}
        error: {type: [string, "null"]}
        seconds: {type: number, description: For how long it has had threads.}
        solutions: {type: integer}
        objective: {type: [number, "null"]}
        bound: {type: [number, "null"]}
        format: {enum: [flatzinc, model, run]}
        parameters: {type: object, additionalProperties: {type: string}}
    Solution:
      type: object
      properties:
        type: {const: solution}
        number: {type: integer, description: "1, 2, 3 and so on, whatever restarts there are."}
        objective: {type: number}
        member: {type: string}
        values: {type: object, description: "The outputs by name, if the job came as FlatZinc."}
        assignment:
          type: array
          items: {type: integer, format: int64}
          description: The variables of all outputs in order, and then the objective's.
    Event:
      type: object
      properties:
        type: {const: event}
        kind: {type: string}
        warning: {type: boolean}
        node: {type: string}
        message: {type: string}
    Progress:
      type: object
      properties:
        type: {const: progress}
        state: {enum: [queued, running, ended]}
        seconds: {type: number}
        solutions: {type: integer}
        objective: {type: [number, "null"]}
        bound: {type: [number, "null"]}
        wholeObjective:
          type: [integer, "null"]
          description: The objective's variable. It differs from `objective` only if that is a float.
        wholeBound: {type: [integer, "null"]}
        member: {type: [string, "null"]}
        node: {type: [string, "null"]}
        boundMember: {type: [string, "null"]}
        boundNode: {type: [string, "null"]}
        finished: {type: number, description: An estimate of the share of the tree that is done.}
        statesSent: {type: integer}
        stateBytes: {type: integer}
        wholeStateBytes: {type: integer}
        members: {type: object, description: "For each portfolio member, its counters that are not 0."}
        nodes: {type: array, items: {type: object}}
    Result:
      type: object
      properties:
        type: {const: result}
        status: {$ref: "#/components/schemas/Status"}
        ending: {$ref: "#/components/schemas/Ending"}
        error: {type: [string, "null"]}
        progress: {$ref: "#/components/schemas/Progress"}
        ended: {type: string, format: date-time}
        machine: {type: string, description: "For a run, where it was made."}
        outcome: {type: string, contentEncoding: base64, description: "For a run, its measurement."}
