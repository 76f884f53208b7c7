return await ServiceHost.Run("evaluator", args, new Routing.EvaluatorService.Evaluator());
